const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

/** These are nobody's name. */
export const PLAIN_CREDENTIALS = words(
  'APRN ARNP CRNA CRNP CNM CNP DNP FNP AGNP ACNP PMHNP WHNP CPNP CCRN LVN RNC IBCLC PA-C NP-C ' +
    'LCSW LICSW LMSW LSW ACSW LMFT MFT LPC LPCC LCPC LMHC LADC CADC BCBA NCC NCSP ' +
    'DPT OTR OTD SLP CCC RDN RDH RPH RRT DPM MBBS FACS FACP FAAP FACC FACOG FAAN NREMT ' +
    'PMP SPHR PHR SHRM CFP CPP CFE CISSP CPCU CLU CHFC CEBS CSCS NBCT MLIS MSED MSCE MPAS MDIV DMIN',
);
const DEGREE = words(
  'MD DO MA BA BS JD MBA MPH MSW EDD OD DC PA PE NP LLM BSN MSN CFA MSC BSC MFA MPA',
);
// These count as credentials only after a comma. Elsewhere, even with periods, they could be
// someone's initials.
const ONLY_AFTER_COMMA = words(
  'BFA MPP MHA MLS MED EDS DBA DSC SCD DRPH LLB BSW AUD ' +
    'PT PTA OT RD RT CNA CNS CMA EMT ATC CPC CIA CISA AIA EIT LEED AP BC',
);

/** Whether an upper-case word without periods is a credential that is nobody's name. */
export function isPlainCredential(key: string): boolean {
  return PLAIN_CREDENTIALS.has(key) || PLAIN_CREDENTIALS.has(withoutBoard(key));
}

/**
 * Whether the word is a degree or license that could also be a name. It counts as a credential only
 * if a comma or period marks it as one.
 */
export function isDegree(key: string): boolean {
  return DEGREE.has(key);
}

export function isDegreeAfterComma(key: string): boolean {
  return DEGREE.has(key) || ONLY_AFTER_COMMA.has(key);
}

/**
 * Removes a certifying suffix, so that FNP-BC, OTR/L and RN/BSN are recognized by their first part.
 * A name such as Ma-Lee is left whole.
 */
export function withoutBoard(key: string): string {
  if (!key.includes('-') && !key.includes('/')) return key;
  return key.replace(/(?:-(?:C|S|A|B|P|R|BC|CP|SCP|SLP|NPS|OB)|\/[A-Z]{1,5})+$/, '');
}

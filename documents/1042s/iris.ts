// The transmission that the IRS's IRIS system takes. Its schema fixes the order of the elements.
import { createHash } from 'node:crypto';
import Big from 'big.js';
import XmlBuilder from 'fast-xml-builder';
import { type Address, irsAddress } from '../../domain/1042s/address.ts';
import { CHAPTER_4, recipientStatus } from '../../domain/1042s/codes.ts';
import { UNITED_STATES } from '../../domain/1042s/countries.ts';
import { type Form, irsNames } from '../../domain/1042s/form.ts';
import { irsText } from '../../domain/1042s/irs-text.ts';
import { addressOf, type Agent, stateIdFor } from '../../domain/1042s/settings.ts';
import { boxTotal } from '../../domain/1042s/totals.ts';
import type { TaxYear } from '../../domain/1042s/years.ts';

type Transmitter = NonNullable<Agent['transmitter']>;

// The builder leaves out any element whose value is undefined.
const xml = new XmlBuilder({ format: true });

/** The IRS's test system accepts only EINs that begin with 000, and no real EIN does. */
export function isForTesting({ ein }: Agent): boolean {
  return ein.startsWith('000');
}

/**
 * Generates the XML one form at a time. Returns null if the year has no schema or the settings have
 * no transmitter. `seed` must be unique to the run.
 */
export function irisFile(
  year: TaxYear,
  agent: Agent,
  forms: readonly Form[],
  seed: string,
): Iterable<string> | null {
  const { transmitter } = agent;
  if (!transmitter || year.schemaVersion === null) return null;
  return (function* () {
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<IRTransmission xmlns="urn:us:gov:treasury:irs:ir">\n';
    yield xml.build({
      IRTransmissionManifest: manifest(year, agent, transmitter, forms.length, seed),
    });
    yield '<IRSubmission3Grp>\n';
    yield xml.build({ IRSubmission3Header: header(year, agent, forms) });
    for (const [index, form] of forms.entries())
      yield xml.build({ Form1042SDetail: detail(year, agent, form, index + 1) });
    yield '</IRSubmission3Grp>\n</IRTransmission>\n';
  })();
}

function manifest(
  { year, schemaVersion }: TaxYear,
  agent: Agent,
  transmitter: Transmitter,
  count: number,
  seed: string,
): object {
  const uuid = createHash('sha256')
    .update(seed)
    .digest('hex')
    .replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');
  return {
    SchemaVersionNum: schemaVersion,
    UniqueTransmissionId: `${uuid}:IRIS:${transmitter.controlCode}::A`,
    TaxYr: year,
    PriorYearDataInd: 0,
    TransmissionTypeCd: 'O',
    TestCd: isForTesting(agent) ? 'T' : 'P',
    TransmitterGrp: {
      TIN: agent.ein,
      TINSubmittedTypeCd: 'BUSINESS_TIN',
      TransmitterControlCd: transmitter.controlCode,
      ForeignEntityInd: 0,
      BusinessName: businessName(agent),
      CompanyGrp: {
        BusinessName: businessName(agent),
        MailingAddressGrp: mailingAddress(addressOf(agent)),
      },
      ContactNameGrp: { PersonNm: irsText('contactName', transmitter.contact) },
      ContactPhoneNum: transmitter.phone,
    },
    VendorCd: 'I',
    SoftwareId: transmitter.softwareId,
    TotalIssuerFormCnt: 1,
    TotalRecipientFormCnt: count,
    PaperSubmissionInd: 0,
    MediaSourceCd: 'M',
    SubmissionChannelCd: 'A2A',
  };
}

function header({ year }: TaxYear, agent: Agent, forms: readonly Form[]): object {
  const { gross, allowance, net, withheld, repaid, credit } = boxTotal(forms);
  return {
    SubmissionId: 1,
    TaxYr: year,
    ChapterTypeCd: 3,
    FinalReturnInd: 0,
    ProRataBasisInd: 0,
    TotalReportedRcpntFormCnt: forms.length,
    SubsqYrWithholdingPrtshpIntInd: 0,
    QIOrWPOrWTRevisingReportingInd: 0,
    FormTypeCd: '1042S',
    ParentFormTypeCd: '1042T',
    Form1042TIssuerDetail: {
      ForeignEntityInd: 0,
      EIN: agent.ein,
      TINSubmittedTypeCd: 'BUSINESS_TIN',
      Chapter3StatusCd: agent.chapter3Status,
      Chapter4StatusCd: agent.chapter4Status,
      BusinessName: businessName(agent),
      CountryCd: UNITED_STATES,
      MailingAddressGrp: mailingAddress(addressOf(agent)),
    },
    Form1042STotalAmtGrp: {
      FederalIncomeTaxWithheldAmt: withheld,
      GrossIncomeAmt: gross,
      WithholdingAllowanceAmt: allowance || undefined,
      NetIncomeAmt: allowance ? net : undefined,
      OtherAgentsTaxWithheldAmt: 0,
      RecipientRepaidAmt: repaid || undefined,
      TotalTaxWithholdingCreditAmt: credit,
    },
  };
}

function detail({ year }: TaxYear, agent: Agent, form: Form, recordId: number): object {
  const { first, middle, last } = irsNames(form.person);
  const { tin, foreignTin, birthDate, country } = form.person;
  return {
    TaxYr: year,
    RecordId: recordId,
    FormId: form.formId,
    AmendedInd: 0,
    IncomeTypeCd: form.incomeCode,
    GrossIncomeAmt: form.gross,
    ChapterTypeCd: 3,
    Chapter3Grp: { ExemptionCd: form.exemptionCode, TaxRt: ratio(form.rate) },
    Chapter4Grp: { ExemptionCd: CHAPTER_4.exemption, TaxRt: ratio(CHAPTER_4.rate) },
    WithholdingAllowanceAmt: form.allowance || undefined,
    NetIncomeAmt: form.net ?? undefined,
    FederalIncomeTaxWithheldAmt: form.withheld,
    TaxNotDepositPerEscrowProcInd: 0,
    SubsqYrWithholdingPrtshpIntInd: 0,
    QIOrWPOrWTRevisingReportingInd: 0,
    OtherAgentsTaxWithheldAmt: 0,
    RecipientRepaidAmt: form.repaid || undefined,
    TotalTaxWithholdingCreditAmt: form.credit,
    Form1042SRecipientDetail: {
      PersonName: { PersonFirstNm: first, PersonMiddleNm: middle || undefined, PersonLastNm: last },
      CountryCd: country,
      MailingAddressGrp: mailingAddress(form.address),
      ...(tin && { TIN: tin, TINSubmittedTypeCd: 'INDIVIDUAL_TIN' }),
      Chapter3StatusCd: recipientStatus(form.incomeCode),
      Chapter4StatusCd: CHAPTER_4.recipientStatus,
      FTIN: irsText('foreignTin', foreignTin) || undefined,
      BirthDt: birthDate || undefined,
    },
    RecipientAccountNum: irsText('account', form.employeeId) || undefined,
    ProRataBasisInd: 0,
    Form1042SStateTaxGrp: form.stateTaxes.map(({ state, tax }) => ({
      StateTaxWithheldAmt: tax,
      StateIdNum: stateIdFor(agent, state),
      StateAbbreviationCd: state,
    })),
  };
}

function businessName({ name }: Agent): object {
  return { BusinessNameLine1Txt: irsText('businessName', name) };
}

function mailingAddress(address: Address): object {
  const { line1, line2, city, state, zip, country } = irsAddress(address);
  const street = { AddressLine1Txt: line1, AddressLine2Txt: line2 || undefined, CityNm: city };
  return country === UNITED_STATES
    ? { USAddress: { ...street, StateAbbreviationCd: state, ZIPCd: zip } }
    : {
        ForeignAddress: {
          ...street,
          ProvinceOrStateNm: state || undefined,
          CountryCd: country,
          ForeignPostalCd: zip || undefined,
        },
      };
}

/** 14 percent is .1400. */
function ratio(percent: string): string {
  return new Big(percent).times('0.01').toFixed(4).slice(1);
}

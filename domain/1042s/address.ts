import { whyUnreadable } from '../verification/names/unreadable-name.ts';
import { countryName, UNITED_STATES } from './countries.ts';
import { irsText, isCut, streetLines } from './irs-text.ts';
import { isZipOf, readState, readZip } from './states.ts';

export interface Address {
  readonly line1: string;
  readonly line2: string;
  readonly city: string;
  /** The state or province. */
  readonly state: string;
  readonly zip: string;
  /** The IRS's code. Empty if the export gives none. */
  readonly country: string;
}

/**
 * Returns the address as a form can carry it, or the reason that it cannot be used. Other countries
 * have provinces and postal codes that look American, such as Cagliari, CA 09124. So an address
 * with no country counts as a US one only if its ZIP code belongs to its state. We never guess a
 * foreign country.
 */
export function checkedAddress(given: Address): Address | { readonly fault: string } {
  const { line1, line2, city, state, zip, country } = given;
  const unreadable = whyUnreadable([line1, line2, city, state].join(' '));
  if (unreadable) return { fault: `The address ${unreadable}` };
  if (streetLines(line1, line2)[0] === '') return { fault: 'There is no street address' };
  if (irsText('city', city) === '') return { fault: 'The address has no city' };
  if (country !== '' && country !== UNITED_STATES) return given;

  const usState = readState(state);
  const usZip = usState && readZip(zip, usState);
  if (!usZip)
    return {
      fault: `The address has no US ${usState ? 'ZIP code' : 'state'}${country ? '' : ', and no address_country'}`,
    };
  if (country === '' && !isZipOf(usState, usZip))
    return {
      fault:
        "The ZIP code is not the state's, so the address may be foreign; correct it, or give its address_country",
    };
  return { ...given, state: usState, zip: usZip, country: UNITED_STATES };
}

/** It has a US state, and one of that state's ZIP codes. */
export function hasUsStateAndZip({ state, zip }: Address): boolean {
  const usState = readState(state) ?? '';
  return isZipOf(usState, readZip(zip, usState) ?? '');
}

/** A line begins with a house number, or names a post office box, a rural route or a military unit. */
export function hasUsStreet({ line1, line2 }: Address): boolean {
  return [line1, line2].some((line) =>
    /^(?:[NSEW]?\d|(?:P ?O ?)?Box\b|(?:RR|HC|PSC|CMR|Unit) ?\d)/i.test(irsText('street', line)),
  );
}

/** As the IRS's schema takes it. */
export function irsAddress({ line1, line2, city, state, zip, country }: Address): Address {
  const [first, second] = streetLines(line1, line2);
  return {
    line1: first,
    line2: irsText('street', second),
    city: irsText(country === UNITED_STATES ? 'city' : 'foreignCity', city),
    state: irsText('province', state),
    zip: irsText('postalCode', zip),
    country,
  };
}

export function isAddressCut({ line1, line2, city, state, zip }: Address): boolean {
  return (
    isCut('street', streetLines(line1, line2)[1]) ||
    isCut('city', city) ||
    isCut('province', state) ||
    isCut('postalCode', zip)
  );
}

export function printedZip({ zip, country }: Address): string {
  return country === UNITED_STATES ? zip.replace(/^(\d{5})(?=\d)/, '$1-') : zip;
}

export function cityLine(address: Address): string {
  const { city, state, country } = address;
  return country === UNITED_STATES
    ? `${city}, ${state} ${printedZip(address)}`
    : [city, state, countryName(country), address.zip].filter(Boolean).join(', ');
}

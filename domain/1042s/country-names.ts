// One country's name is written in many ways. These functions reduce them to one key.
import anyAscii from 'any-ascii';

// What an official name puts before the short one: "Federal Republic of", "Grand Duchy of".
const FORM_OF_STATE =
  /^(?:(?:arab|bolivarian|co ?operative|democratic|eastern|federal|federative|grand|hashemite|independent|islamic|oriental|peoples|plurinational|socialist|united) )*(?:bailiwick|collectivity|commonwealth|duchy|kingdom|principality|republic|state|sultanate|territory|union) of (?:union of )?/;

/** "Korea, Republic of", "Korea (the Republic of)" and "The Republic of Korea" have the same key. */
export function nameKey(name: string): string {
  return joined(plainWords(name));
}

/**
 * The key of "Kenya" for "Republic of Kenya". Try the whole name first: the Republic of China is
 * not China, and the Democratic Republic of the Congo is not the Congo.
 */
export function withoutFormOfState(name: string): string {
  return joined(plainWords(name).replace(FORM_OF_STATE, ''));
}

/** In lower case, and with any part that follows a comma or is in parentheses moved to the front. */
function plainWords(name: string): string {
  return anyAscii(name)
    .toLowerCase()
    .replace(/^([^,(]+)[,(](.+)$/, '$2 $1')
    .replace(/['.]/g, '')
    .split(/[^a-z]+/)
    .filter((word) => word !== '' && word !== 'the')
    .map((word) => (word === 'saint' ? 'st' : word))
    .join(' ');
}

// A lone "and" stays, since AND is Andorra's code.
function joined(words: string): string {
  return words.replaceAll(' and ', '').replaceAll(' ', '');
}

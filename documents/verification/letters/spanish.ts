// A language model's translation of english.ts.
import type { LetterWording } from './wording.ts';

const CHECK = 'Por favor, revise su nombre y su número de Seguro Social';
const ASK_SSA = 'una oficina local de la SSA (ssa.gov/es, o 1-800-772-1213)';
const WILL_ASK = `Los datos de arriba coinciden con mi tarjeta. Me comunicaré con ${ASK_SSA}.`;
const WILL_APPLY = `Aún no tengo número de Seguro Social. Ya lo solicité, o lo solicitaré en ${ASK_SSA}, y les avisaré cuando lo tenga.`;
const VERIFY =
  'Verifique que su número de Seguro Social sea correcto y que su nombre esté como en su tarjeta.';
const ONLY_YOU =
  'La SSA no pudo confirmar los datos que tenemos de usted, y solo a usted le informa el motivo.';

export const SPANISH: LetterWording = {
  causes: {
    'name-mismatch': [
      CHECK,
      'El nombre que tenemos de usted no coincide con el que la SSA tiene para su número. Suele deberse a un error de escritura, o a un cambio de nombre que la SSA desconoce.',
      VERIFY,
      WILL_ASK,
    ],
    'birth-date-mismatch': [
      'Por favor, revise su fecha de nacimiento',
      'Su nombre y su número coinciden, pero la fecha de nacimiento que tenemos es distinta de la de la SSA. El error puede estar en cualquiera de los dos registros.',
      'Revise abajo su fecha de nacimiento y verifique que su número de Seguro Social sea correcto.',
      `Los datos de arriba son correctos. Me comunicaré con ${ASK_SSA}.`,
    ],
    'ssn-not-issued': [
      CHECK,
      'La SSA no tiene registrado el número que tenemos de usted. Basta un dígito mal escrito para que esto ocurra.',
      VERIFY,
      WILL_ASK,
    ],
    'not-verified': [CHECK, ONLY_YOU, VERIFY, WILL_ASK],
    unknown: [CHECK, 'La SSA no confirmó los datos que tenemos de usted.', VERIFY, WILL_ASK],
    deceased: [
      'Por favor, comuníquese con el Seguro Social',
      'Lamentamos informarle que la SSA tiene su nombre y su número registrados como los de una persona fallecida. A veces ocurre por error. Puede afectar sus beneficios, sus cuentas y su crédito, y solo usted puede pedir que se corrija.',
      VERIFY,
      `Los datos de arriba coinciden con mi tarjeta. Iré pronto, en persona, a ${ASK_SSA}.`,
    ],
    'ssn-missing': [
      'Necesitamos su número de Seguro Social',
      'No tenemos su número de Seguro Social. La ley nos obliga a pedírselo y a incluirlo en su Formulario W-2.',
      'Escriba abajo su número de Seguro Social y revise que su nombre esté como en su tarjeta.',
      WILL_APPLY,
    ],
    'ssn-impossible': [
      'Por favor, revise su número de Seguro Social',
      'El número que tenemos de usted no puede ser un número de Seguro Social. Puede estar mal escrito, o ser un número de otro tipo.',
      VERIFY,
      WILL_APPLY,
    ],
    'name-unreadable': [
      'Por favor, díganos cómo se escribe su nombre',
      'Necesitamos su nombre tal como aparece en su tarjeta de Seguro Social, con las letras de la A a la Z.',
      'Escriba abajo su nombre como aparece en su tarjeta y verifique que su número de Seguro Social sea correcto.',
      `No tengo mi tarjeta. Preguntaré cómo está escrito en ${ASK_SSA}.`,
    ],
  },
  greeting: (name) => `Estimado/a ${name}:`,
  purpose:
    'Comparamos nuestros registros con los de la Administración del Seguro Social (SSA), para que sus ingresos cuenten para sus beneficios.',
  howToReply: (contact, replyBy) =>
    `Luego complete esta hoja y entréguela a ${contact} a más tardar el ${replyBy}. No la envíe por correo electrónico.`,
  reassurance:
    'No tiene de qué preocuparse en su trabajo. Esta carta no dice nada sobre su situación migratoria ni sobre su derecho a trabajar, y no tomaremos ninguna medida en su contra por ella.',
  head: ['Nuestro registro', 'Su corrección, si la hay'],
  fields: {
    first: 'Primer nombre',
    middle: 'Segundo nombre',
    last: 'Apellidos',
    ssn: 'Número de Seguro Social',
    birthDate: 'Fecha de nacimiento',
  },
  none: 'Ninguno',
  corrected: 'Escribí arriba los datos correctos.',
  signature: ['Su firma', 'Fecha'],
  closing: (employer) => `Gracias,\n${employer}`,
};

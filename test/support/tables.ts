export function startingTables(office, ...rows) {
  const path = office.save(
    'tables.csv',
    ['table,key,value,effective,reference', ...rows].join('\n'),
  );
  return ['start', 'tables', path, '--wait'];
}

export async function changeTables(office, ...rows) {
  return office.approve((await office.json(startingTables(office, ...rows))).id);
}

export const INVENTED_WAGE_BASE = 'parameters,oasdi-wage-base,"200,100",2028-01-01,Invented';

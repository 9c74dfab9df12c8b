// Each line has the IRS's code, ISO's code if there is one, and the country's names. The first name
// is the one that we show. The IRS's codes are those of its schema for 2025, and their mapping to
// ISO's codes is from GeoNames (CC BY 4.0). There is no need to list ISO's short names, or an
// official name that ends in one, such as "Republic of Kenya".
export const COUNTRY_LIST = `
AF AF Afghanistan
AX -- Akrotiri
AL AL Albania
AG DZ Algeria
AQ AS American Samoa
AN AD Andorra
AO AO Angola
AV AI Anguilla
AY AQ Antarctica
AC AG Antigua and Barbuda
AR AR Argentina; Argentine Republic
AM AM Armenia
AA AW Aruba
AT -- Ashmore and Cartier Islands
AS AU Australia
AU AT Austria
AJ AZ Azerbaijan
BF BS Bahamas
BA BH Bahrain
FQ -- Baker Island
BG BD Bangladesh
BB BB Barbados
BO BY Belarus
BE BE Belgium
BH BZ Belize
BN BJ Benin
BD BM Bermuda
BT BT Bhutan
BL BO Bolivia
BK BA Bosnia and Herzegovina; Bosnia-Herzegovina
BC BW Botswana
BV BV Bouvet Island
BR BR Brazil
IO IO British Indian Ocean Territory
VI VG British Virgin Islands
BX BN Brunei
BU BG Bulgaria
UV BF Burkina Faso
BM MM Myanmar; Burma
BY BI Burundi
CB KH Cambodia
CM CM Cameroon
CA CA Canada
CV CV Cape Verde; Cabo Verde
CJ KY Cayman Islands
CT CF Central African Republic
CD TD Chad
CI CL Chile
CH CN China; People's Republic of China; China, People's Republic of
KT CX Christmas Island
IP -- Clipperton Island
CK CC Cocos (Keeling) Islands
CO CO Colombia
CN KM Comoros
CF CG Congo (Brazzaville); Republic of Congo
CG CD Congo (Kinshasa); Democratic Republic of Congo; DR Congo
CW CK Cook Islands
CR -- Coral Sea Islands
CS CR Costa Rica
IV CI Cote d'Ivoire; Ivory Coast; Cote d'Ivoire (Ivory Coast)
HR HR Croatia
CU CU Cuba
UC CW Curacao
CY CY Cyprus
EZ CZ Czech Republic; Czechia
DA DK Denmark
DX -- Dhekelia
DJ DJ Djibouti
DO DM Dominica
DR DO Dominican Republic
TT TL East Timor
EC EC Ecuador
EG EG Egypt
ES SV El Salvador
EK GQ Equatorial Guinea
ER ER Eritrea
EN EE Estonia
ET ET Ethiopia
FK FK Falkland Islands; Falkland Islands (Islas Malvinas)
FO FO Faroe Islands
FM FM Federated States of Micronesia
FJ FJ Fiji
FI FI Finland
FR FR France; French Republic
FP PF French Polynesia
FS TF French Southern and Antarctic Lands
GB GA Gabon; Gabonese Republic
GA GM The Gambia
GG GE Georgia
GM DE Germany
GH GH Ghana
GI GI Gibraltar
GR GR Greece; Hellenic Republic
GL GL Greenland
GJ GD Grenada
GQ GU Guam
GT GT Guatemala
GK GG Guernsey
GV GN Guinea
PU GW Guinea-Bissau
GY GY Guyana
HA HT Haiti
HM HM Heard Island and McDonald Islands
VT VA Holy See; Vatican City State; Holy See (Vatican City State)
HO HN Honduras
HK HK Hong Kong; Hong Kong Special Administrative Region of China; Hong Kong Special Administrative Region of the People's Republic of China; Hong Kong SAR
HQ -- Howland Island
HU HU Hungary
IC IS Iceland
IN IN India
ID ID Indonesia
IR IR Iran; Iran, Islamic Republic of
IZ IQ Iraq
EI IE Ireland
IS IL Israel
IT IT Italy; Italian Republic
JM JM Jamaica
JN -- Jan Mayen
JA JP Japan
DQ -- Jarvis Island
JE JE Jersey
JQ -- Johnston Atoll
JO JO Jordan
KZ KZ Kazakhstan
KE KE Kenya
KQ -- Kingman Reef
KR KI Kiribati
KN KP North Korea; Korea, North; Korea, Democratic People's Republic of; Korea, Democratic People's Republic of (North)
KS KR South Korea; Korea, South; Republic of Korea; Korea, Republic of; Korea, Republic of (South)
KV XK Kosovo; XKX
KU KW Kuwait
KG KG Kyrgyzstan; Kyrgyz Republic
LA LA Laos
LG LV Latvia
LE LB Lebanon; Lebanese Republic
LT LS Lesotho
LI LR Liberia
LY LY Libya
LS LI Liechtenstein
LH LT Lithuania
LU LU Luxembourg
MC MO Macau; Macao; Macao Special Administrative Region of China; Macao Special Administrative Region of the People's Republic of China; Macao SAR
MK MK North Macedonia; Macedonia
MA MG Madagascar
MI MW Malawi
MY MY Malaysia
MV MV Maldives
ML ML Mali
MT MT Malta
IM IM Isle of Man; Man, Isle of
RM MH Marshall Islands
MR MR Mauritania
MP MU Mauritius
MX MX Mexico; United Mexican States
MQ -- Midway Islands
MD MD Moldova
MN MC Monaco
MG MN Mongolia
MJ ME Montenegro
MH MS Montserrat
MO MA Morocco
MZ MZ Mozambique
WA NA Namibia
NR NR Nauru
BQ -- Navassa Island
NP NP Nepal
NL NL Netherlands
NC NC New Caledonia
NZ NZ New Zealand
NU NI Nicaragua
NG NE Niger
NI NG Nigeria
NE NU Niue
NF NF Norfolk Island
CQ MP Northern Mariana Islands
NO NO Norway
MU OM Oman
OC -- Other Country
PK PK Pakistan
PS PW Palau
LQ -- Palmyra Atoll
PM PA Panama
PP PG Papua New Guinea
PF -- Paracel Islands
PA PY Paraguay
PE PE Peru
RP PH Philippines
PC PN Pitcairn Islands
PL PL Poland
PO PT Portugal; Portuguese Republic
RQ PR Puerto Rico
QA QA Qatar
RO RO Romania
RS RU Russia; Russian Federation
RW RW Rwanda; Rwandese Republic
TB BL Saint Barthelemy
RN MF Saint Martin
WS WS Samoa
SM SM San Marino
TP ST Sao Tome and Principe
SA SA Saudi Arabia
SG SN Senegal
RI RS Serbia
SE SC Seychelles
SL SL Sierra Leone
SN SG Singapore
NN SX Sint Maarten
LO SK Slovakia; Slovak Republic
SI SI Slovenia
BP SB Solomon Islands
SO SO Somalia
SF ZA South Africa
SX GS South Georgia and the South Sandwich Islands
OD SS South Sudan
SP ES Spain
PG -- Spratly Islands
CE LK Sri Lanka
SH SH St. Helena
SC KN St. Kitts and Nevis
ST LC St. Lucia; St. Lucia Island
SB PM St. Pierre and Miquelon
VC VC St. Vincent and the Grenadines
SU SD Sudan
NS SR Suriname
SV SJ Svalbard
WZ SZ Eswatini; Swaziland
SW SE Sweden
SZ CH Switzerland; Swiss Confederation
SY SY Syria
TW TW Taiwan; Republic of China; Republic of China (Taiwan)
TI TJ Tajikistan
TZ TZ Tanzania
TH TH Thailand
TO TG Togo; Togolese Republic
TL TK Tokelau
TN TO Tonga
TD TT Trinidad and Tobago
TS TN Tunisia; Tunisian Republic
TU TR Turkey; Turkiye
TX TM Turkmenistan
TK TC Turks and Caicos Islands
TV TV Tuvalu
UG UG Uganda
UP UA Ukraine
AE AE United Arab Emirates; UAE
UK GB United Kingdom; Great Britain; England; Scotland; Wales; Northern Ireland; United Kingdom (England, Northern Ireland, Scotland, and Wales); U.K.
UY UY Uruguay
UZ UZ Uzbekistan
NH VU Vanuatu
VE VE Venezuela
VM VN Vietnam
VQ VI Virgin Islands; Virgin Islands of the United States; United States Virgin Islands
WQ -- Wake Island
WF WF Wallis and Futuna
WI EH Western Sahara
YM YE Yemen; Yemen (Aden)
ZA ZM Zambia
ZI ZW Zimbabwe
`;

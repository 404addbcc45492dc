import type { FieldNames, Fields } from './headings.ts';
import { dimensionFields, SKILL_FIELDS } from './named-fields.ts';
import { DATE, FROM, LAT, LNG, PHONE, POSITION, qualified, SKILLS, UNTIL, WINDOW, words } from './vocabulary.ts';

const DELIVERY = 'dropoff delivery dst dest destination';
const SERVICE = words(
  'serviceminutes servicetime servicetimemin servicetimeminutes servicemin serviceduration timeatstop',
);

function ofDelivery(names: string[]): string[] {
  return [...names, ...qualified(DELIVERY, names)];
}

function ofPickup(names: string[]): string[] {
  return qualified('pickup src', names);
}

const SECOND = '2 2nd second alternative tweede zweites segunda';
const THIRD = '3 3rd third derde drittes tercera';
const ANY_WINDOW = [...WINDOW, ...words('tw tijdvenster venster zeitfenster ventana')];
const STARTS = words('from start van von desde');
const ENDS = words('until to till end tot bis hasta');

/** A further window, or with `ends` one end of it: "Window 2", "Second window from" or "Window from 2". */
function further(ordinals: string, windows: string[], ends?: string[]): FieldNames {
  const whole = qualified(ordinals, windows);
  if (!ends) return { names: whole, isExtra: true };
  const endsOf = (names: string[]): string[] => names.flatMap((name) => ends.map((end) => name + end));
  const bare = windows === ANY_WINDOW ? ends : [];
  return { names: [...endsOf(whole), ...qualified(ordinals, [...endsOf(windows), ...bare])], isExtra: true };
}

const FIXED_FIELDS = {
  reference: {
    names: ['reference'],
    vague: words(`orderid orderref orderreference orderno ordernumber ordernr ref referenceno referencenumber taskid
      dono trackingno trackingnumber trackingid externalid id order task`),
  },
  lat: { names: ofDelivery(LAT), vague: ['cachedlat'] },
  lng: { names: ofDelivery(LNG), vague: words('cachedlng cachedlon') },
  position: {
    names: [...ofDelivery(POSITION.filter((name) => name !== 'position')), 'addresslatlng'],
    vague: ['position'],
  },
  load: { names: ['load'], vague: words('load1 loadkg weight weightkg demand gewicht') },
  serviceMinutes: { names: ofDelivery(SERVICE), vague: words('service duration durationmin durationminutes') },
  date: { names: ofDelivery(DATE), vague: ['day'] },
  window: { names: ofDelivery(WINDOW) },
  windowFrom: { names: [...ofDelivery(FROM), ...qualified(DELIVERY, ['from'])], vague: words('from start') },
  windowUntil: { names: [...ofDelivery(UNTIL), ...qualified(DELIVERY, ['until'])], vague: words('until to end') },
  fallbackCost: { names: words('fallbackcost fallback'), vague: words('carriercost outsourcingcost outsidecost') },
  price: { names: ['price'], vague: words('deliveryprice deliveryfee') },
  pay: { names: ['pay'], vague: ['driverpay'] },
  pickupLat: { names: ofPickup(LAT) },
  pickupLng: { names: ofPickup(LNG) },
  pickupPosition: { names: [...ofPickup(POSITION), 'pickup'] },
  pickupServiceMinutes: { names: ofPickup([...SERVICE, 'service', 'duration']) },
  pickupWindow: { names: ofPickup(WINDOW) },
  pickupWindowFrom: { names: ofPickup([...FROM, 'from']) },
  pickupWindowUntil: { names: ofPickup([...UNTIL, 'until', 'to']) },
  address: {
    names: ['address'],
    vague: words('addressline1 address1 deliveryaddress dropoffaddress streetaddress street adres adresse'),
  },
  recipient: { names: ['recipient'], vague: words('recipientname customername contactname customer name') },
  phone: { names: ['phone'], vague: [...PHONE.slice(1), ...words('recipientphone customerphone contactphone')] },
  notes: { names: ['notes'], vague: words('note instructions comments comment remarks') },
  skills: { names: [...SKILLS, 'requiredskills'], isExtra: true },
  // "Ready time" is the start of the window, as in Solomon's files, unless another column is.
  readyAt: {
    names: words('readyat readytime readyfrom releasetime gereedom klaarom bereitab listodesde'),
    vague: words('ready release gereed bereit listo'),
    isExtra: true,
  },
  refusalCost: {
    names: words('refusalcost costifrefused weigeringskosten ablehnungskosten costederechazo'),
    isExtra: true,
  },
  secondWindow: further(SECOND, ANY_WINDOW),
  secondWindowFrom: further(SECOND, ANY_WINDOW, STARTS),
  secondWindowUntil: further(SECOND, ANY_WINDOW, ENDS),
  thirdWindow: further(THIRD, ANY_WINDOW),
  thirdWindowFrom: further(THIRD, ANY_WINDOW, STARTS),
  thirdWindowUntil: further(THIRD, ANY_WINDOW, ENDS),
  secondPickupWindow: further(SECOND, ofPickup(WINDOW)),
  secondPickupWindowFrom: further(SECOND, [...ofPickup(WINDOW), 'pickup'], STARTS),
  secondPickupWindowUntil: further(SECOND, [...ofPickup(WINDOW), 'pickup'], ENDS),
} satisfies Fields<string>;

/** When an order came in, which only a replay asks. Its day and its clock time may have a column each. */
const ORDER_FIELDS = {
  orderedAt: {
    names: words(`orderedat ordered ordertime timeordered timeoforder orderdatetime orderplaced placedat receivedat
      besteldom besteltijd bestelltum bestellzeit horadepedido`),
    vague: words('createdat created placed received timestamp besteld bestellt'),
  },
  orderDate: { names: words('orderdate dateordered besteldatum bestelldatum fechadepedido') },
} satisfies Fields<string>;

type StoredField = keyof typeof FIXED_FIELDS | `${'loads' | 'skills'}.${string}`;
export type TaskField = StoredField | keyof typeof ORDER_FIELDS;

export const TASK_FIELDS: Fields<StoredField> = { ...FIXED_FIELDS, ...dimensionFields('loads'), ...SKILL_FIELDS };
export const TIMED_ORDER_FIELDS: Fields<TaskField> = { ...TASK_FIELDS, ...ORDER_FIELDS };

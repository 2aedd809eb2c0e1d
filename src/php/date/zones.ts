import { UnsupportedError } from "../runtime.ts";

const HOURS_EAST = new Map(
  Object.entries({
    utc: 0,
    gmt: 0,
    z: 0,
    bst: 1,
    cet: 1,
    cest: 2,
    eet: 2,
    eest: 3,
    msk: 3,
    jst: 9,
    edt: -4,
    est: -5,
    cdt: -5,
    cst: -6,
    mdt: -6,
    mst: -7,
    pdt: -7,
    pst: -8,
  }),
);

/** The military zones, from twelve hours west to twelve hours east. */
const LETTERS = "yxwvutsrqponzabcdefghiklm";

/** The other short names that one version or both know. They tell a zone from a word that is no date. */
const RARE_NAMES = `
  acdt acst act addt admt adt aedt aest aft ahdt ahst akdt akst aktst aktt almst almt amst amt anast
  anat ant aot apt aqtst aqtt arst art ashst asht ast awdt awst awt azomt azost azot azst azt bakst
  bakt bdst bdt beat beaut bmt bnt bort bortst bost bot brst brt btt burt cant capt cast cat cawt cct
  cddt cemt cgst cgt chadt chast chat chdt chost chot chst cit cjt ckhst ckt clst clt cmt cost cot
  cpt cuba cut cvst cvt cwst cwt cxt dact davt ddut dmt dusst dust easst east eat ect eddt egst egt
  egypt ehdt eire eit emt ept ewt ffmt fjst fjt fkst fkt fmt fnst fnt fort frust frut galt gamt gb
  gbgt gdt gest get gft ghst gilt gst gyt hadt hast hdt hkst hkt hmt hovst hovt hpt hst hwt ict iddt
  idt ihst imt iot iran irdt irkst irkt irst israel isst ist japan javt jdt jmt kart kast kdt kgst
  kgt kizst kizt kmt kost krast krat kst kuyst kuyt kwat lhst libya lint lkt lmt lont lrt lst madmt
  madst madt magst magt malst malt mart mawt mddt mdst mest met mht mmt most mot mpt msd must mut mvt
  mwt myt navajo ncst nct nddt ndt negt nest net nft nmt novst novt npt nrt nst nut nwt nz nzdt nzmt
  nzst omsst omst orast orat pddt pest pet petst pett pgt phot phst pht pkst pkt plmt pmdt pmst pmt
  pnt poland pont ppmt ppt prc pwt pyst pyt qmt qyzst qyzt ret rmt roc rok rott sakst sakt samst samt
  sast sbt sct sdmt sgt shest shet sjmt slst smt srt sst stat svest svet swat syot taht tasst tast
  tbist tbit tbmt tft tjt tkt tlt tmt tost tot trst trt trut tsat turkey tvt uct ulast ulat urast
  urat urut uyhst uyst uyt uzst uzt vet vlasst vlast vlat volst volt vost vust vut wakt warst wart
  wast wat wemt west wet wft wgst wgt wib wit wita wmt wsdt wst yakst yakt yddt ydt yekst yekt yerst
  yert ypt yst ywt zulu zzz
`;

const OFFSET = /^(?:GMT)?([+-])(\d\d?(?=:|\d\d$|$)):?(\d*)$/;

/** Seconds east of UTC, or `undefined` if PHP knows no such zone. */
export function zoneOffset(zone: string): number | undefined {
  const [, sign, hours, minutes] = OFFSET.exec(zone) ?? [];
  if (sign) return Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60);
  const name = zone.replace(/[()]/g, "").toLowerCase();
  const hoursEast = name.length === 1 && name !== "j" ? LETTERS.indexOf(name) - 12 : HOURS_EAST.get(name);
  if (hoursEast !== undefined) return hoursEast * 3600;
  if (/\d/.test(name) || RARE_NAMES.split(/\s+/).includes(name))
    throw new UnsupportedError(`the time zone ${zone}`);
  return undefined;
}

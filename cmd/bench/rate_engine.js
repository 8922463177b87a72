// Prices year.json in the npm rate engine, at 1 per Wh so that each band's cost is its energy.
"use strict";
process.env.TZ = "Asia/Tokyo";
const { RateCalculator, LoadProfile } = require("@bellawatt/electric-rate-engine");
const { year, wh, holidays } = require("./year.json");

RateCalculator.shouldValidate = false;
const hours = [...Array(24).keys()];
const daytime = hours.filter((hour) => hour >= 8 && hour < 22);
const working = [1, 2, 3, 4, 5, 6];
const rateElements = [
  { rateElementType: "FixedPerMonth", name: "basic", rateComponents: [{ name: "basic", charge: 1 }] },
  {
    rateElementType: "EnergyTimeOfUse", name: "energy", rateComponents: [
      { name: "day", charge: 1, hourStarts: daytime, daysOfWeek: working, exceptForDays: holidays },
      { name: "night", charge: 1, hourStarts: hours.filter((hour) => !daytime.includes(hour)) },
      { name: "Sunday", charge: 1, hourStarts: daytime, daysOfWeek: [0] },
      { name: "holiday", charge: 1, hourStarts: daytime, daysOfWeek: working, onlyOnDays: holidays },
    ],
  },
];

function price() {
  const calculator = new RateCalculator({ name: "day-night", rateElements, loadProfile: new LoadProfile(wh, { year }) });
  return calculator.rateElements().flatMap((element) => element.rateComponents().map((part) => part.annualCost()));
}

const [, day, ...night] = price();
let rounds = 0;
const began = performance.now();
for (; performance.now() - began < 2000; rounds++) price();
const nanoseconds = (performance.now() - began) * 1e6 / rounds / wh.length;
console.log(JSON.stringify({ nanoseconds, day: Math.round(day), night: Math.round(night.reduce((a, b) => a + b)) }));

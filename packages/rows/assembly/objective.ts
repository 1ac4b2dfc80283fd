import { Sum } from "./term";
import { Density } from "./terms/density";
import { MovedCells } from "./terms/moved-cells";
import { PinDensity } from "./terms/pin-density";
import { SteinerLength } from "./terms/steiner-length";

/** The terms of every engine's objective, beside its own measure of wire. */
export type SharedTerms = Sum<MovedCells, Density>;

/** What a placement will cost a detailed router: wire, vias, and room to reach the pins. */
export type DetailedRouting = Sum<SteinerLength, PinDensity>;

/** The Learn tab: the ideas behind the picture, each with a view that shows it. */
import { section } from "../core/controls.js";
import { el } from "../core/dom.js";
import { thumbnail, viewLink } from "../places/thumbnail.js";
import { VIEWS } from "../places/views.js";
import { focusTab } from "../shell/tabs.js";

/** @param {number} rate */
const oneRate = (rate) => `sequence=A&warmup=100&a=${rate}&b=3&zoom=3.6`;

/** @type {{title: string, text: string, see: string, link: string, inspect?: boolean}[]} */
const IDEAS = [
  {
    title: "One small rule",
    text:
      "Think of fish in a pond. x says how full it is, from 0 to 1, and next year it is r·x·(1\u00a0−\u00a0x): " +
      "fish breed at the rate r, and crowding holds them back. At a low rate, their number settles.",
    see: "Watch it settle at r = 2.8",
    link: oneRate(2.8),
    inspect: true,
  },
  {
    title: "Boom and bust",
    text: "Breed faster, and good years alternate with bad ones. Faster still, and the cycle takes 4 years, then 8.",
    see: "See a cycle of 4 at r = 3.5",
    link: oneRate(3.5),
    inspect: true,
  },
  {
    title: "Chaos",
    text:
      "Beyond r = 3.57 the years mostly stop repeating. Nothing is random, yet two ponds that start a hair apart " +
      "soon have nothing in common. That is the butterfly effect.",
    see: "Watch twins part at r = 3.9",
    link: oneRate(3.9),
    inspect: true,
  },
  {
    title: "A map of ponds",
    text:
      "Now let two rates take turns: a in A years, and b in B years. Each pixel is one pond: a rises to the " +
      "right, and b upwards. Its colour is the Lyapunov exponent λ, the pace at which a small difference grows. " +
      "Gold is below zero: order. Blue is above: chaos.",
    see: "Open the classic map",
    link: VIEWS["The classic"],
  },
  {
    title: "Another rhythm, another world",
    text: "The sequence says whose turn it is. Six years of A and then six of B give quite another landscape.",
    see: "Visit Zircon Zity",
    link: VIEWS["Zircon Zity"],
  },
  {
    title: "Islands of order",
    text: "The chaos is dotted with islands, called swallows, where a cycle returns. Their dark veins are calmest.",
    see: "Visit the largest swallow",
    link: VIEWS["The swallow"],
  },
  {
    title: "No bottom",
    text:
      "There are smaller swallows without end. If the classic map were as wide as the visible universe, " +
      "this one would still be smaller than an atom.",
    see: "Go down to zoom 134",
    link: VIEWS["Swallow of period 210"],
  },
];

/** @param {(typeof IDEAS)[number]} idea */
function createIdea({ title, text, see, link, inspect }) {
  const onOpen = inspect ? () => focusTab("inspector") : undefined;
  const example = viewLink(link, { framed: true, onOpen }, thumbnail(link, 44), see);
  return el("li", {}, el("h3", {}, title), el("p", {}, text), example);
}

/** @param {HTMLElement} root */
export function mount(root) {
  const lead = el("p", { class: "lead" }, "A map of where one simple rule gives order, and where it gives chaos.");
  root.append(section("What am I looking at?", lead, el("ol", { class: "ideas" }, ...IDEAS.map(createIdea))));
}

import { onTestFinished } from "vitest";
import { openSite } from "./site.ts";

/** A site for the length of one test. */
export const startSite = async (pages) => {
  const site = await openSite(pages);
  onTestFinished(site.close);
  return site;
};

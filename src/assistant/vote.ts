// Combines several models' answers. With one voter, each function gives back that voter's own.
import { type Complement, MOST_COMPLEMENTS } from "./ranking.ts";
import { MOST_PARTNER_TYPES, type TypeMap } from "./type-map.ts";

export interface VotedComplement extends Complement {
  /** How many models chose it. */
  votes: number;
}

interface Count<Choice> {
  /** As given by the voter that placed it highest. */
  choice: Choice;
  votes: number;
  bestPlace: number;
  sumOfPlaces: number;
}

export const majorityOf = (voters: number): number => Math.floor(voters / 2) + 1;

/** The complements that more than half of all `voters` chose. A voter that gave no list counts against each. */
export const agreedComplements = (lists: Complement[][], voters: number): VotedComplement[] =>
  countVotes(lists, ({ id }) => id)
    .filter(({ votes }) => votes >= majorityOf(voters))
    .slice(0, MOST_COMPLEMENTS)
    .map(({ choice, votes }) => ({ ...choice, votes }));

/** A type needs no majority, as it only brings candidates, and those are voted on afterwards. */
export function pooledTypeMap(typeMaps: TypeMap[]): TypeMap {
  const maps = typeMaps.map((typeMap) => new Map(typeMap));
  return [...new Set(typeMaps.flat().map(([type]) => type))].map((type) => {
    const lists = maps.map((map) => map.get(type) ?? []);
    const favourites = countVotes(lists, (partner) => partner).slice(0, MOST_PARTNER_TYPES);
    return [type, favourites.map(({ choice }) => choice)];
  });
}

/** Most votes first, then the best average place, then the earlier voter's choice. No list may repeat a choice. */
function countVotes<Choice>(lists: Choice[][], keyOf: (choice: Choice) => string): Count<Choice>[] {
  const counts = new Map<string, Count<Choice>>();
  for (const list of lists) {
    for (const [place, choice] of list.entries()) {
      const count = counts.get(keyOf(choice)) ?? { choice, votes: 0, bestPlace: place, sumOfPlaces: 0 };
      counts.set(keyOf(choice), count);
      count.votes++;
      count.sumOfPlaces += place;
      if (place >= count.bestPlace) continue;
      count.choice = choice;
      count.bestPlace = place;
    }
  }
  return [...counts.values()].sort((a, b) => b.votes - a.votes || a.sumOfPlaces - b.sumOfPlaces);
}

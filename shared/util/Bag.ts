/** A member remembers its own place, so it can be in only one bag. */
export interface BagMember {
  placeInBag: number;
}

/**
 * A set for members that come and go with every request. A long-lived `Set` that is used so makes itself a new
 * table every few requests, in the part of the heap that is slow to collect.
 */
export class Bag<Member extends BagMember> {
  readonly #members: (Member | null)[] = [];
  readonly #freePlaces: number[] = [];

  add(member: Member): void {
    member.placeInBag = this.#freePlaces.pop() ?? this.#members.length;
    this.#members[member.placeInBag] = member;
  }

  delete(member: Member): void {
    if (this.#members[member.placeInBag] !== member) return;
    this.#members[member.placeInBag] = null;
    this.#freePlaces.push(member.placeInBag);
  }

  toArray(): Member[] {
    return this.#members.filter((member) => member !== null);
  }
}

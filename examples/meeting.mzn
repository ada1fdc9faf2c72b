% Business meeting scheduling: time the meetings so that participants stay as briefly as possible.
include "alldifferent.mzn";
include "global_cardinality.mzn";

int: meetings;
int: participants;
int: slots;
int: rooms;
set of int: Meeting = 1..meetings;
set of int: Participant = 1..participants;
set of int: Slot = 1..slots;
array[Meeting] of set of Participant: attendees;

array[Participant] of set of Meeting: agenda =
  [{m | m in Meeting where p in attendees[m]} | p in Participant];

array[Meeting] of var Slot: slot;

constraint forall(p in Participant)(alldifferent([slot[m] | m in agenda[p]]));
constraint global_cardinality(slot, [t | t in Slot], [0 | t in Slot], [rooms | t in Slot]);

solve :: int_search(slot, first_fail, indomain_min)
  minimize sum(p in Participant where card(agenda[p]) > 0)(
    max(m in agenda[p])(slot[m]) - min(m in agenda[p])(slot[m]) + 1);

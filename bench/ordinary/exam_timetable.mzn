% No student sits two exams at once, and as few as possible sit two in close succession.
include "globals.mzn";

int: exams;
int: slots;
int: rooms;
set of int: Exam = 1..exams;
set of int: Slot = 1..slots;
array[Exam, Exam] of int: shared;

array[Exam] of var Slot: slot;

constraint forall(a, b in Exam where a < b /\ shared[a, b] > 0)(slot[a] != slot[b]);
constraint global_cardinality(slot, [s | s in Slot], [0 | s in Slot], [rooms | s in Slot]);

var int: strain = sum(a, b in Exam where a < b /\ shared[a, b] > 0)(
  shared[a, b] * max(0, 3 - abs(slot[a] - slot[b])));

opt bool: expert;
constraint if expert default false then
  % The timetable is as good backwards, so the exam with most clashes is in the first half.
  2 * slot[arg_max([sum(shared[e, ..]) | e in Exam])] <= slots + 1
endif;

solve :: int_search(slot, dom_w_deg, indomain_min) minimize strain;

% Assign a day's repairs to technicians at the least pay. Higher grades are faster and dearer.
include "globals.mzn";

enum Grade = {Apprentice, Fitter, Master};
int: repairs;
int: per_grade;
int: shift;
set of int: Repair = 1..repairs;
set of int: Technician = 1..card(Grade) * per_grade;
array[Technician] of Grade: grade = [g | g in Grade, i in 1..per_grade];
array[Grade] of int: rate;
array[Repair, Grade] of int: minutes;

array[Repair] of var Technician: who;
array[Technician] of var int: worked =
  [sum(r in Repair)(minutes[r, grade[t]] * (who[r] = t)) | t in Technician];

constraint forall(t in Technician)(worked[t] <= shift);

opt bool: expert;
constraint if expert default false then
  % Technicians of one grade are interchangeable.
  forall(g in Grade)(value_precede_chain([t | t in Technician where grade[t] = g], who))
endif;

solve :: int_search(who, first_fail, indomain_min)
  minimize sum(t in Technician)(rate[grade[t]] * worked[t]);

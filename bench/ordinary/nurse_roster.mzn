% Roster a ward at the least cost of wages, agency cover and days off that stand alone.
include "globals.mzn";

enum Shift = {Early, Late, Night, Off};
enum Grade = {Senior, Junior};
int: nurses;
int: seniors;
int: days;
int: most_shifts;
int: agency_fee;
int: lone_day_cost;
set of int: Nurse = 1..nurses;
set of int: Day = 1..days;
set of Shift: Duty = Early..Night;
array[Nurse] of Grade: grade = [if n <= seniors then Senior else Junior endif | n in Nurse];
array[Grade] of int: wage;
array[Day, Duty] of int: cover;

array[Nurse, Day] of var Shift: roster;
array[Day, Duty] of var 0..max(cover): agency;

constraint forall(d in Day, s in Duty)(count(roster[.., d], s) + agency[d, s] >= cover[d, s]);
constraint forall(d in Day)(exists(n in Nurse where grade[n] = Senior)(roster[n, d] = Early));
constraint forall(n in Nurse)(
  count(d in Day)(roster[n, d] != Off) <= most_shifts /\
  forall(d in 1..days - 1)(
    (roster[n, d] = Night -> roster[n, d + 1] in {Night, Off}) /\
    (roster[n, d] = Late -> roster[n, d + 1] != Early)) /\
  forall(d in 1..days - 4)(exists(e in d..d + 4)(roster[n, e] = Off)) /\
  forall(d in 1..days - 2)(exists(e in d..d + 2)(roster[n, e] != Night)));

var int: wages = sum(n in Nurse, d in Day)(wage[grade[n]] * (roster[n, d] != Off));
var int: lone_days = count(n in Nurse, d in 2..days - 1)(
  roster[n, d - 1] != Off /\ roster[n, d] = Off /\ roster[n, d + 1] != Off);

opt bool: expert;
constraint if expert default false then
  % Nurses of one grade are interchangeable, and the agency only fills gaps.
  forall(n in 1..nurses - 1 where grade[n] = grade[n + 1])(
    lex_lesseq(roster[n, ..], roster[n + 1, ..])) /\
  forall(d in Day, s in Duty)(agency[d, s] = max(0, cover[d, s] - count(roster[.., d], s)))
endif;

solve :: int_search([roster[n, d] | d in Day, n in Nurse], input_order, indomain_min)
  minimize wages + agency_fee * sum(agency) + lone_day_cost * lone_days;

% Bus driver scheduling (CSPLib problem 22): the fewest shifts that do each piece of work once.
int: num_work;
int: num_shifts;
opt int: min_num_shifts;  % the public instances state their optimum; the model does not use it
set of int: Work = 0..num_work - 1;
set of int: Shift = 1..num_shifts;
array[Shift] of set of Work: shifts;

array[Shift] of var 0..1: run;

constraint forall(w in Work)(sum(s in Shift where w in shifts[s])(run[s]) = 1);

% Try long shifts first.
solve :: int_search([run[s] | s in arg_sort([-card(w) | w in shifts])], input_order, indomain_max)
  minimize sum(run);

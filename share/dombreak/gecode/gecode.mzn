% What Gecode 6.2 offers to models that include this file.

annotation afc_min;
annotation afc_max;
annotation afc_size_min;
annotation afc_size_max;
annotation action_min;
annotation action_max;
annotation action_size_min;
annotation action_size_max;
annotation random;

% The earlier names of the action heuristics.
ann: activity_min = action_min;
ann: activity_max = action_max;
ann: activity_size_min = action_size_min;
ann: activity_size_max = action_size_max;

annotation int_assign(array[int] of var int: x, ann: value);
annotation int_default_search(ann: variable, ann: value);
annotation bool_default_search(ann: variable, ann: value);
annotation set_default_search(ann: variable, ann: value);
annotation float_default_search(ann: variable, ann: value);
annotation relax_and_reconstruct(array[int] of var int: x, int: percentage,
                                 array[int] of int: start);

predicate gecode_array_set_element_intersect(var set of int: chosen,
                                             array[int] of var set of int: sets,
                                             var set of int: result);
predicate gecode_array_set_element_intersect_in(var set of int: chosen,
                                                array[int] of var set of int: sets,
                                                var set of int: result, set of int: universe);
predicate gecode_array_set_element_partition(var set of int: chosen,
                                             array[int] of var set of int: sets,
                                             var set of int: result);

% Each window of x has between `least` and `most` of the values.
predicate gecode_among_seq_int(array[int] of var int: x, set of int: values, int: window,
                               int: least, int: most);
predicate among_seq(array[int] of var int: x, set of int: values, int: window, int: least,
                    int: most) =
  if window > length(x) then true else gecode_among_seq_int(x, values, window, least, most) endif;

predicate gecode_among_seq_bool(array[int] of var bool: x, bool: value, int: window, int: least,
                                int: most);
predicate among_seq(array[int] of var bool: x, bool: value, int: window, int: least, int: most) =
  if window > length(x) then true else gecode_among_seq_bool(x, value, window, least, most) endif;

% A circuit with a cost matrix, given row by row. Gecode numbers the nodes from 0.
predicate gecode_circuit_cost(array[int] of int: costs, array[int] of var int: x, var int: total);
predicate circuit_cost(array[int] of int: costs, array[int] of var int: x, var int: total) =
  gecode_circuit_cost(costs, [next - min(index_set(x)) | next in x], total);

predicate gecode_circuit_cost_array(array[int] of int: costs, array[int] of var int: x,
                                    array[int] of var int: each, var int: total);
predicate circuit_cost_array(array[int] of int: costs, array[int] of var int: x,
                             array[int] of var int: each, var int: total) =
  gecode_circuit_cost_array(costs, [next - min(index_set(x)) | next in x], each, total);

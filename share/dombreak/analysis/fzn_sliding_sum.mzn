predicate fzn_sliding_sum(int: low, int: up, int: window, array[int] of var int: xs);

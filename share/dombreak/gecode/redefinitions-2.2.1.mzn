predicate gecode_int_pow(var int: x, int: exponent, var int: z);

predicate int_pow_fixed(var int: x, int: exponent, var int: z) =
  if exponent < 0 then z = 1 div pow(x, -exponent)
  elseif exponent = 0 then z = 1
  elseif exponent = 1 then z = x
  else gecode_int_pow(x, exponent, z) endif;

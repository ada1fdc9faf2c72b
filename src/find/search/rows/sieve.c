#include "find/search/rows/sieve.h"

db_columns db_columns_new(db_pool *pool, uint32_t count) {
  size_t size = (size_t)count + DB_SIEVE_PADDING;
  return (db_columns){DB_NEW(pool, uint32_t, size), DB_NEW(pool, int32_t, size),
                      DB_NEW(pool, int32_t, size), DB_NEW(pool, uint64_t, size),
                      DB_NEW(pool, uint64_t, size)};
}

void db_copy_entry(db_columns *to, uint32_t place, const db_columns *from, uint32_t entry) {
  to->step[place] = from->step[entry];
  to->objective[place] = from->objective[entry];
  to->row[place] = from->row[entry];
  to->breaks[place] = from->breaks[entry];
  to->helps[place] = from->helps[entry];
}

static uint32_t sieve_portably(const db_columns *columns, uint32_t begin, uint32_t end,
                               const db_query *query, uint32_t *passed) {
  db_columns table = *columns;
  db_query wanted = *query;
  uint32_t count = 0;
  for (uint32_t i = begin; i < end; i++) {
    uint64_t misfit = (table.breaks[i] & wanted.unhelped) | (~table.helps[i] & wanted.failing);
    passed[count] = table.step[i];
    count += (uint32_t)(!misfit & (table.objective[i] <= wanted.objective) &
                        (table.row[i] <= wanted.row) &
                        (table.step[i] - wanted.skip_first >= wanted.skip_count));
  }
  return count;
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

/* NOLINTBEGIN(portability-simd-intrinsics): sieve_portably serves the other processors */
#define AVX2 __attribute__((target("avx2,bmi2,popcnt")))

AVX2 static inline __m256i load(const void *entries) {
  return _mm256_loadu_si256(entries);
}

AVX2 static inline unsigned fitting(const db_columns *table, uint32_t i, __m256i unhelped,
                                    __m256i failing) {
  __m256i misfit = _mm256_or_si256(_mm256_and_si256(load(table->breaks + i), unhelped),
                                   _mm256_andnot_si256(load(table->helps + i), failing));
  __m256i fits = _mm256_cmpeq_epi64(misfit, _mm256_setzero_si256());
  return (unsigned)_mm256_movemask_pd(_mm256_castsi256_pd(fits));
}

/* The lanes of `mask`, moved to the front. */
AVX2 static inline __m256i compress(__m256i lanes, unsigned mask) {
  uint64_t bytes = _pdep_u64(mask, 0x0101010101010101U) * 0xff;
  __m128i order = _mm_cvtsi64_si128((long long)_pext_u64(0x0706050403020100U, bytes));
  return _mm256_permutevar8x32_epi32(lanes, _mm256_cvtepu8_epi32(order));
}

AVX2 static uint32_t sieve_with_avx2(const db_columns *columns, uint32_t begin, uint32_t end,
                                     const db_query *query, uint32_t *passed) {
  db_columns table = *columns;
  __m256i objective = _mm256_set1_epi32(query->objective), row = _mm256_set1_epi32(query->row);
  __m256i unhelped = _mm256_set1_epi64x((long long)query->unhelped);
  __m256i failing = _mm256_set1_epi64x((long long)query->failing);
  /* Adding 2^31 to both sides makes a signed comparison an unsigned one. */
  __m256i skip_first = _mm256_set1_epi32((int)(query->skip_first + 0x80000000U));
  __m256i skip_count = _mm256_set1_epi32((int)(query->skip_count + 0x80000000U));
  uint32_t count = 0;
  for (uint32_t i = begin; i < end; i += 8) {
    __m256i steps = load(table.step + i);
    __m256i out = _mm256_or_si256(_mm256_cmpgt_epi32(load(table.objective + i), objective),
                                  _mm256_cmpgt_epi32(load(table.row + i), row));
    out = _mm256_or_si256(out, _mm256_cmpgt_epi32(skip_count, _mm256_sub_epi32(steps, skip_first)));
    unsigned mask = ~(unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(out));
    mask &= fitting(&table, i, unhelped, failing) | fitting(&table, i + 4, unhelped, failing) << 4;
    mask = _bzhi_u32(mask, end - i < 8 ? end - i : 8);
    _mm256_storeu_si256((__m256i *)(passed + count), compress(steps, mask));
    count += (uint32_t)_mm_popcnt_u32(mask);
  }
  return count;
}
/* NOLINTEND(portability-simd-intrinsics) */

#endif

db_sieve_fn *db_choose_sieve(bool vector) {
#ifdef AVX2
  if (vector && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
    return sieve_with_avx2;
#endif
  (void)vector;
  return sieve_portably;
}

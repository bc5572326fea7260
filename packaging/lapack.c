/* CBC calls only these two routines of its own OpenBLAS. NumPy's copy has them too, with 64-bit integers. */
#include <stddef.h>
#include <stdint.h>

void scipy_dgetrf_64_(int64_t *, int64_t *, double *, int64_t *, int64_t *, int64_t *);
void scipy_dgetrs_64_(char *, int64_t *, int64_t *, double *, int64_t *, int64_t *, double *, int64_t *,
                      int64_t *, size_t);

#define WIDE(number) (&(int64_t){*(number)})

void dgetrf_(int *m, int *n, double *a, int *lda, int *pivots, int *info) {
    int count = *m < *n ? *m : *n;
    int64_t wide_pivots[count + 1], wide_info;
    scipy_dgetrf_64_(WIDE(m), WIDE(n), a, WIDE(lda), wide_pivots, &wide_info);
    for (int i = 0; i < count; i++) pivots[i] = wide_pivots[i];
    *info = wide_info;
}

void dgetrs_(char *transpose, int *n, int *sides, double *a, int *lda, int *pivots, double *b, int *ldb, int *info) {
    int64_t wide_pivots[*n + 1], wide_info;
    for (int i = 0; i < *n; i++) wide_pivots[i] = pivots[i];
    scipy_dgetrs_64_(transpose, WIDE(n), WIDE(sides), a, WIDE(lda), wide_pivots, b, WIDE(ldb), &wide_info, 1);
    *info = wide_info;
}

/* Functions that the C library has too, in a form that vectorises and that gives the same bits in
 * every lane. */
#ifndef LAMELLA_SUPPORT_FUNCTIONS_H
#define LAMELLA_SUPPORT_FUNCTIONS_H

#include "support/simd.h"

#include <math.h>

typedef union lam_double_bits {
  double value;
  uint64_t bits;
} lam_double_bits;

/* exp(-x) for x >= 0, to about two units in the last place. It stops falling at x = 200, which
 * keeps products with it clear of slow denormal numbers. */
LAM_INLINE double lam_decay(double x) {
  const double exponent = -lam_min(x, 200);
  /* Adding 1.5 * 2^52 rounds to a whole number, and leaves that number in the lowest bits. */
  const double shifter = 0x1.8p52;
  const lam_double_bits shifted = {exponent * M_LOG2E + shifter};
  const double halvings = shifted.value - shifter;
  const double log2_high = 0x1.62e42feep-1; /* short enough for an exact product */
  const double log2_low = 0x1.a39ef35793c76p-33;
  const double r = (exponent - halvings * log2_high) - halvings * log2_low;
  /* Taylor's series for |r| <= 0.35, in even and odd terms, which run side by side. */
  const double q = r * r;
  const double even =
      1 +
      q * (1.0 / 2 +
           q * (1.0 / 24 +
                q * (1.0 / 720 + q * (1.0 / 40320 + q * (1.0 / 3628800 + q * (1.0 / 479001600))))));
  const double odd =
      1 + q * (1.0 / 6 +
               q * (1.0 / 120 + q * (1.0 / 5040 + q * (1.0 / 362880 + q * (1.0 / 39916800)))));
  const lam_double_bits scale = {.bits = (shifted.bits + 1023) << 52};
  return (even + r * odd) * scale.value;
}

/* The cube root of x >= 0, to a few units in the last place, for x of 0 or above 1e-290. */
LAM_INLINE double lam_cube_root(double x) {
  /* A double's bits are nearly its logarithm, so a third of them, negated, is within 4% of
   * x^(-1/3). Shifts and sums divide by three, since vectors have no such division. */
  const lam_double_bits given = {x};
  uint64_t third = (given.bits >> 2) + (given.bits >> 4);
  third += third >> 4;
  third += third >> 8;
  third += third >> 16;
  double inverse = ((lam_double_bits){.bits = 0x553EF0FF289DD796U - third}).value;
  for (int pass = 0; pass < 3; ++pass) { /* each pass triples the correct digits */
    const double miss = 1 - x * inverse * inverse * inverse;
    inverse += inverse * miss * (1.0 / 3 + miss * (2.0 / 9));
  }
  return x * inverse * inverse;
}

#endif

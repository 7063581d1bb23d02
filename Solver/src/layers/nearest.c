#include "layers/nearest.h"

#include <stdio.h>
#include <string.h>

enum { SIZE = sizeof(lam_word) };

static int least(int first, int second) { return first < second ? first : second; }

/* Insertions, deletions, replacements and swaps of neighbours. */
static int edit_distance(const char *first, const char *second) {
  const int rows = (int)strlen(first);
  const int columns = (int)strlen(second);
  int cost[SIZE][SIZE];
  for (int i = 0; i <= rows; ++i) {
    for (int j = 0; j <= columns; ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                         cost[i - 1][j - 1] + (first[i - 1] != second[j - 1]));
      if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1]) {
        cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[rows][columns];
}

lam_nearest lam_nearest_to(lam_span word) {
  const lam_word key = lam_key_of(word);
  /* One slip in every three letters. */
  return (lam_nearest){.key = key, .distance = 1 + (int)strlen(key.text) / 3};
}

void lam_nearest_offer(lam_nearest *nearest, const char *spellings, const char *name) {
  while (*spellings) {
    const lam_span spelling = {spellings, strcspn(spellings, " ")};
    const int distance = edit_distance(nearest->key.text, lam_key_of(spelling).text);
    if (distance < nearest->distance) {
      nearest->distance = distance;
      nearest->best = lam_word_of(name ? (lam_span){name, strlen(name)} : spelling);
    }
    spellings += spelling.size + (spellings[spelling.size] == ' ');
  }
}

lam_word lam_nearest_hint(const lam_nearest *nearest) {
  lam_word hint = {{0}};
  if (nearest->best.text[0]) {
    (void)snprintf(hint.text, sizeof hint.text, " Did you mean \"%.40s\"?", nearest->best.text);
  }
  return hint;
}

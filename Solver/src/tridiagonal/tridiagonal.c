/* Joining chunks into a block, and blocks into the line, repeats phases 1 and 3 one level up: with
 * whole parts in place of rows, and the unknown before the whole in place of that before the chunk.
 */
#include "tridiagonal/tridiagonal.h"

/* `outer` with its unknown after replaced by `inner`. Both share their unknown before. */
static inline lam_relation replace_after(lam_relation outer, lam_relation inner) {
  return (lam_relation){
      outer.offset + outer.after * inner.offset, outer.before + outer.after * inner.before,
      outer.after * inner.after + LAM_FLOOR, outer.excess + outer.after * inner.excess};
}

/* `outer` with its unknown before replaced by `inner`. Both share their unknown after. */
static inline lam_relation replace_before(lam_relation outer, lam_relation inner) {
  return (lam_relation){
      outer.offset + outer.before * inner.offset, outer.before * inner.before + LAM_FLOOR,
      outer.after + outer.before * inner.after, outer.excess + outer.before * inner.excess};
}

/* Rewrites each part's ends in terms of the unknown before the whole and the one after the part. */
static void join(lam_part *parts, int64_t count, lam_part *whole) {
  lam_relation previous = {.before = 1};
  lam_relation whole_first = {.after = 1};
  for (lam_part *part = parts; part < parts + count; ++part) {
    lam_relation first = part->first;
    const double excess = first.excess + first.before * previous.excess;
    const double before = first.before * previous.before;
    const double scale = 1 / (excess + (before + first.after));
    first = (lam_relation){(first.offset + first.before * previous.offset) * scale, before * scale,
                           first.after * scale, excess * scale};
    previous = replace_before(part->last, replace_after(previous, first));
    whole_first = replace_after(whole_first, first);
    part->first = first;
    part->last = previous;
  }
  whole->first = whole_first;
  whole->last = previous;
}

static inline double value_of(lam_relation relation, double before, double after) {
  return relation.offset + relation.before * before + relation.after * after;
}

/* The unknown less the one after it, which is `value`; the one before is value + span. */
static inline double jump_of(lam_relation relation, double value, double span) {
  return relation.offset - relation.excess * value + relation.before * span;
}

/* Finds the values around each part from those around the whole. */
static void split(const lam_part *whole, lam_part *parts, int64_t count) {
  const double outer = whole->previous_value;
  double value = whole->next_value; /* after the part */
  double span = whole->span;        /* outer - value */
  for (int64_t j = count - 1; j >= 0; --j) {
    lam_part *part = &parts[j];
    const double rise = jump_of(part->first, value, span);
    part->next_value = value;
    value = value_of(part->first, outer, value);
    span = part->first.excess * outer - part->first.offset + part->first.after * span;
    part->left_jump = j > 0 ? jump_of(parts[j - 1].last, value, span) : span;
    part->span = rise + part->left_jump;
    part->previous_value = j > 0 ? value_of(parts[j - 1].last, outer, value) : outer;
  }
}

static lam_part *chunks_of(const lam_layout *layout, const lam_tridiagonal *system, int64_t block) {
  return system->parts + layout->block_count + block * LAM_LANES;
}

/* Those that hold cells. */
static int chunk_count(const lam_layout *layout, int64_t block) {
  const int64_t rest = layout->cell_count / layout->rows + 1 - block * LAM_LANES;
  return rest < LAM_LANES ? (int)rest : LAM_LANES;
}

void lam_end_elimination(const lam_layout *layout, const lam_tridiagonal *system, int64_t block,
                         lam_elimination sweep) {
  lam_part *chunks = chunks_of(layout, system, block);
  const int count = chunk_count(layout, block);
  for (int lane = 0; lane < count; ++lane) {
    const int64_t end = (block * LAM_LANES + lane + 1) * layout->rows;
    const ptrdiff_t i =
        end < layout->cell_count
            ? block * layout->block_stride + (layout->rows - 1 + LAM_HALO) * LAM_LANES + lane
            : lam_index_of(layout, layout->cell_count - 1);
    chunks[lane].first = (lam_relation){sweep.first_offset[lane], sweep.first_before[lane],
                                        sweep.first_after[lane], sweep.first_excess[lane]};
    chunks[lane].last =
        (lam_relation){system->offset[i], system->before[i], system->after[i], system->excess[i]};
  }
  join(chunks, count, &system->parts[block]);
}

void lam_join_blocks(const lam_layout *layout, bool periodic, const lam_tridiagonal *system) {
  const int64_t count = layout->cell_count / layout->rows / LAM_LANES + 1;
  lam_part line = {0};
  join(system->parts, count, &line);
  if (periodic) { /* the unknowns outside the line are its own last and first */
    const lam_relation first = line.first;
    const lam_relation last = line.last;
    const double determinant =
        last.excess * (first.excess + first.before) + last.after * first.excess;
    line.next_value =
        (first.offset * (last.excess + last.after) + first.before * last.offset) / determinant;
    line.span = (last.offset * first.excess - last.excess * first.offset) / determinant;
    line.previous_value = line.next_value + line.span;
  }
  split(&line, system->parts, count);
}

lam_substitution lam_begin_substitution(const lam_layout *layout, const lam_tridiagonal *system,
                                        int64_t block) {
  lam_part *chunks = chunks_of(layout, system, block);
  split(&system->parts[block], chunks, chunk_count(layout, block));
  lam_substitution sweep;
  for (int lane = 0; lane < LAM_LANES; ++lane) {
    sweep.previous_value[lane] = chunks[lane].previous_value;
    sweep.value[lane] = chunks[lane].next_value;
    sweep.span[lane] = chunks[lane].span;
  }
  return sweep;
}

void lam_read_chunk_jumps(const lam_layout *layout, const lam_tridiagonal *system, int64_t block,
                          double jumps[LAM_LANES + 1]) {
  const lam_part *chunks = chunks_of(layout, system, block);
  const int count = chunk_count(layout, block);
  const bool has_next = chunk_count(layout, block + 1) > 0;
  for (int lane = 0; lane <= LAM_LANES; ++lane) {
    const double jump = lane == 0      ? system->parts[block].left_jump
                        : lane < count ? chunks[lane].left_jump
                        : has_next     ? system->parts[block + 1].left_jump
                                       : 0;
    jumps[lane] = (jump + LAM_GRAIN) - LAM_GRAIN;
  }
}

#include "ArrayNames.h"

#include "Failure.h"

#include <algorithm>
#include <cctype>

namespace lamella {
namespace {

using Words = std::vector<std::string>;

// Lower-case words, split at punctuation and before capitals, up to a unit in brackets.
Words Split(const std::string &name) {
  Words words;
  unsigned char previous = ' ';
  for (const unsigned char letter : name.substr(0, name.find_first_of("[(", 1))) {
    if (std::isalnum(letter)) {
      if (!std::isalnum(previous) || (std::isupper(letter) && std::islower(previous))) {
        words.emplace_back();
      }
      words.back() += static_cast<char>(std::tolower(letter));
    }
    previous = letter;
  }
  return words;
}

// Best first.
Words Spellings(Quantity quantity, int axis) {
  const std::string along(1, "xyz"[axis]);
  switch (quantity) {
  case Quantity::Density:
    return {"density", "rho", "dens"};
  case Quantity::Pressure:
    return {"pressure", "pres", "press", "prs", "p"};
  case Quantity::Gamma:
    return {"gamma"};
  case Quantity::Stiffness:
    return {"stiffness", "pinf", "pi"};
  case Quantity::Velocity:
    return {"velocity", "vel", "vel" + along, "u" + along, "v" + along, std::string(1, "uvw"[axis]),
            "u"};
  default:
    return {along, "position", "points", "coordinates", "coordinate", "coords", "coord", "pos"};
  }
}

// Lower is better; negative for a name that does not fit.
int Misfit(Quantity quantity, int axis, const std::string &name) {
  Words neutral = {"mixture", "mix", "static", "fluid"};
  if (quantity == Quantity::Velocity || quantity == Quantity::Position) {
    neutral.insert(neutral.end(), {std::string(1, "xyz"[axis]), std::to_string(axis)});
  }
  const Words words = Split(name);
  const Words spellings = Spellings(quantity, axis);
  for (size_t rank = 0; rank < spellings.size(); ++rank) {
    const auto fits = [&](const std::string &word) {
      return word == spellings[rank] || std::count(neutral.begin(), neutral.end(), word) > 0;
    };
    if (std::count(words.begin(), words.end(), spellings[rank]) > 0 &&
        std::all_of(words.begin(), words.end(), fits)) {
      return static_cast<int>(10 * rank + words.size());
    }
  }
  return -1;
}

} // namespace

const char *NameOf(Quantity quantity) {
  constexpr const char *names[] = {"Density",  "Velocity", "Pressure",
                                   "Position", "Gamma",    "Stiffness"};
  return names[static_cast<int>(quantity)];
}

std::string GuessArray(Quantity quantity, int axis, const std::vector<std::string> &names) {
  Words best;
  int least = -1;
  for (const std::string &name : names) {
    const int misfit = Misfit(quantity, axis, name);
    if (misfit >= 0 && (best.empty() || misfit < least)) {
      best = {name};
      least = misfit;
    } else if (misfit >= 0 && misfit == least && name != best.front()) {
      best.push_back(name);
    }
  }
  if (best.size() > 1) {
    Fail("Each of ", ListNames(best), " could be the ", NameOf(quantity), " array; select one.");
  }
  return best.empty() ? "" : best.front();
}

std::string SelectedArray(const char *choice) {
  return choice && choice != std::string("(Automatic)") ? choice : "";
}

std::string ListNames(const std::vector<std::string> &names) {
  constexpr size_t most = 20;
  std::string list;
  for (size_t i = 0; i < std::min(names.size(), most); ++i) {
    list += (i ? ", \"" : "\"") + names[i] + "\"";
  }
  return names.empty() ? "none" : list + (names.size() > most ? " and more" : "");
}

} // namespace lamella

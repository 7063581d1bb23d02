// Rows and loose points, as samples along the line.
#include "BlockReaders.h"
#include "Failure.h"
#include "vtkDataSet.h"
#include "vtkPointData.h"
#include "vtkTable.h"
#include "vtkUnsignedCharArray.h"

#include <algorithm>

namespace lamella {
namespace {

// What ParaView's CSV reader and LamellaTable call the first column of a file without a header.
constexpr const char *FirstColumn = "Field 0";

Column Unconverted(const ArraySet &arrays, const std::string &name) {
  return {name, name.empty() ? nullptr : arrays.Peek(name)};
}

// One place at many times, or one of Lamella's gauges, which may move.
bool IsHistory(const ArraySet &arrays, const AxialRequest &request) {
  const Names &names = arrays.AllNames();
  if (!request.Selected[Quantity::Position].empty()) {
    return false;
  }
  if (std::any_of(names.begin(), names.end(), [](auto &name) { return !GaugeOf(name).empty(); })) {
    return true;
  }
  const int axis = request.Axis < RadiusAxis ? request.Axis : 0;
  return !Unconverted(arrays, GuessArray({Quantity::Position, axis}, names)).Varies() &&
         Unconverted(arrays, GuessArray({Quantity::Time}, names)).Varies();
}

// Where each row of a table lies.
class RowPlaces {
public:
  RowPlaces(ArraySet &arrays, const AxialRequest &request, Findings &found) {
    const Names &names = arrays.AllNames();
    const Quantity quantity = found.Is.IsHistory ? Quantity::Time : Quantity::Position;
    const int axis = request.Axis < RadiusAxis ? request.Axis : 0;
    std::string name = request.Selected[Quantity::Position];
    if (name.empty() && quantity == Quantity::Position && request.Axis == RadiusAxis) {
      name = GuessArray({quantity, RadiusAxis, true}, names);
      if (name.empty() && this->TakeCoordinates(arrays, request)) {
        return;
      }
    }
    name = name.empty() ? GuessArray({quantity, axis}, names) : name;
    name = name.empty() && std::count(names.begin(), names.end(), FirstColumn) ? FirstColumn : name;
    if (name.empty() && quantity == Quantity::Position && IsHistory(arrays, request)) {
      Fail("It has times but no positions, as a gauge's history has. ",
           request.Role.empty() ? "To use it as a load, give its file as LeftBoundaryFile."
                                : "Compare it with the output of LamellaGauges.");
    }
    if (name.empty()) {
      Fail("None of its columns, ", ListNames(names), ", looks like a ",
           found.Is.IsHistory ? "time" : "position", ". Select one with ",
           request.PropertyOf(Quantity::Position), ".", TableAdvice(names));
    }
    if (!arrays.Peek(name)) {
      arrays.Open(Quantity::Position, name); // to name the right property in its message
    }
    this->Coordinates[0] = arrays.Open(quantity, name, axis);
  }

  double Locate(vtkIdType row, double point[3]) const {
    for (int axis = 0; axis < 3; ++axis) {
      point[axis] = this->Coordinates[axis].At(row);
    }
    return this->Radius ? lam_radius_at(&*this->Radius, point) : point[0];
  }

  std::optional<lam_radius> Radius;

private:
  // True if it has more than one, from which to measure the radius.
  bool TakeCoordinates(ArraySet &arrays, const AxialRequest &request) {
    Names names;
    for (int axis = 0; axis < 3; ++axis) {
      names.push_back(GuessArray({Quantity::Position, axis, true}, arrays.AllNames()));
    }
    if (std::count(names.begin(), names.end(), "") > 1) {
      return false;
    }
    const auto absent = static_cast<int>(std::find(names.begin(), names.end(), "") - names.begin());
    this->Radius = RadiusFor(request, absent < 3 ? absent : -1);
    for (int axis = 0; axis < 3; ++axis) {
      this->Coordinates[axis] = arrays.Open(Quantity::Position, names[axis]);
      this->Radius->counts[axis] &= axis != absent;
    }
    return true;
  }

  std::array<Column, 3> Coordinates;
};

// The end of the rows from `first` on that run one way.
size_t EndOfPass(const std::vector<double> &positions, size_t first) {
  size_t end = std::min(first + 2, positions.size());
  while (end < positions.size() &&
         (positions[end] - positions[end - 1]) * (positions[first + 1] - positions[first]) > 0) {
    ++end;
  }
  return end;
}

// The row at which the rows start over the same stretch again, or 0.
size_t SecondPass(const std::vector<double> &positions) {
  constexpr size_t fewestRows = 8; // shuffled rows rarely run one way for as long
  const size_t second = EndOfPass(positions, 0);
  const size_t end = EndOfPass(positions, second);
  if (second < fewestRows || end - second < fewestRows) {
    return 0;
  }
  const auto [low, high] = std::minmax(positions[0], positions[second - 1]);
  const auto [nextLow, nextHigh] = std::minmax(positions[second], positions[end - 1]);
  return std::min(high, nextHigh) - std::max(low, nextLow) > 0.5 * (high - low) ? second : 0;
}

// Rows at one position are averaged, which is wrong if they are the frames of a series.
void DoubtSeries(const ArraySet &arrays, AxialBlock &result) {
  const std::vector<double> &positions = result.Samples;
  const size_t second = SecondPass(positions);
  int coordinates = 0;
  for (const std::string &name : arrays.AllNames()) {
    const auto holds = [&](const Sought &sought) {
      return !GuessArray(sought, {name}).empty() && Unconverted(arrays, name).Varies();
    };
    if (holds({Quantity::Time}) &&
        (second > 0 || std::count(positions.begin(), positions.end(), positions[0]) > 1)) {
      result.Found.Notes +=
          "Rows at several times, \"" + name + "\", are averaged. Keep only those of one time.\n";
      return;
    }
    for (int axis = 0; axis < 3 && second > 0; ++axis) {
      coordinates += holds({Quantity::Position, axis}) ? 1 : 0;
    }
  }
  if (second > 0 && coordinates < 2) {
    result.Found.Notes += "The positions start over in row " + std::to_string(second + 1) +
                          ", and all rows are merged into one profile. If they are of several "
                          "times, put each into a file of its own.\n";
  }
}

} // namespace

void ReadSamples(vtkDataObject *block, const AxialRequest &request, AxialBlock &result) {
  auto *table = vtkTable::SafeDownCast(block);
  auto *data = vtkDataSet::SafeDownCast(block);
  Findings &found = result.Found;
  ArraySet arrays(nullptr, table ? table->GetRowData() : data->GetPointData(), request, found);
  found.Is.IsHistory =
      table && (request.AlongTime || (request.MayBeHistory && IsHistory(arrays, request)));
  std::optional<RowPlaces> rows;
  std::optional<lam_radius> radius;
  if (table) {
    radius = rows.emplace(arrays, request, found).Radius;
  } else if (request.Axis == RadiusAxis) {
    radius = RadiusFor(request, -1);
  }
  const ValueReader reader(arrays, request, radius, found);
  const double scale = found.Is.IsHistory ? request.TimeScale : request.Scale;
  const double shift = found.Is.IsHistory ? request.TimeShift : request.Shift;
  vtkUnsignedCharArray *ghosts = data ? data->GetPointGhostArray() : nullptr;
  const vtkIdType count = table ? table->GetNumberOfRows() : data->GetNumberOfPoints();
  for (vtkIdType i = 0; i < count; ++i) {
    if (ghosts && ghosts->GetValue(i)) {
      continue;
    }
    double point[3];
    double coordinate = 0;
    if (rows) {
      coordinate = rows->Locate(i, point);
    } else {
      data->GetPoint(i, point);
      coordinate = radius ? lam_radius_at(&*radius, point) : CoordinateOf(data, i, request.Axis);
    }
    result.Samples.push_back(scale * coordinate + shift);
    double values[MostQuantities];
    reader.Read({0, &i, 1}, point, result.Samples.back(), values);
    result.Values.insert(result.Values.end(), values, values + request.QuantityCount);
  }
  if (table && !found.Is.IsHistory) {
    DoubtSeries(arrays, result);
  }
}

} // namespace lamella

#include "LoadFile.h"

#include "Failure.h"
#include "TextTable.h"
#include "lamella/polyline.h"

#include <algorithm>
#include <cmath>

namespace lamella {
namespace {

std::vector<double> ColumnInSi(const TextTable &table, const std::string &name, Quantity quantity) {
  const double *values = table.ValuesOf(name);
  if (!values) {
    Fail("It has no column of numbers called \"", name, "\". It has ",
         ListNames(table.ColumnNames()), ".");
  }
  const lam_title title = lam_title_of(name.c_str());
  const bool fits = title.si_unit && title.si_unit == std::string(SiUnitOf(quantity));
  if (!fits && title.in_brackets && *title.unit && GaugeOf(name).empty()) {
    Fail("\"", title.unit, "\" in its column \"", name, "\" is not a known unit of ",
         NameOf(quantity), ". Convert the column to one that is, such as ", SiUnitOf(quantity),
         ".");
  }
  std::vector<double> column(values, values + table.row_count);
  for (size_t row = 0; row < column.size(); ++row) {
    if (!std::isfinite(column[row])) {
      Fail("Its column \"", name, "\" is empty or not finite in row ", row + 1, ".");
    }
    column[row] = fits ? title.scale * column[row] + title.offset : column[row];
  }
  return column;
}

// The column beside the times will do, unless its name says that it is something else.
std::string OnlyOtherColumn(const Names &names, const std::string &time) {
  std::string other = names.size() == 2 ? names[names[0] == time ? 1 : 0] : "";
  for (const Quantity quantity : {Quantity::Density, Quantity::Velocity, Quantity::Pressure,
                                  Quantity::Temperature, Quantity::Position}) {
    if (!GuessArray({quantity, 0, false, true, true}, {other}).empty()) {
      return "";
    }
  }
  return other;
}

std::string TimeColumn(const Names &names) {
  std::string name = GuessArray({Quantity::Time}, names);
  if (name.empty() && !GuessArray({Quantity::Position}, names).empty()) {
    Fail("It has positions but no times; its columns are ", ListNames(names), ".");
  }
  if (name.empty() && names.size() > 2 && names[0] != "Field 0" && names[0] != "T") {
    Fail("None of its columns, ", ListNames(names), ", looks like a time. Call one \"time\".");
  }
  return name.empty() ? names[0] : name;
}

} // namespace

void LoadFile::Read(bool isPressure) {
  TextTable table;
  Call(lam_table_read, this->Path.c_str(), nullptr, &table);
  const Quantity quantity = isPressure ? Quantity::Pressure : Quantity::Velocity;
  const Names names = table.ColumnNames();
  const std::string time = TimeColumn(names);
  std::string name = this->Column;
  name = name.empty() ? GuessArray({quantity, 0, false, true, true}, names) : name;
  name = name.empty() ? OnlyOtherColumn(names, time) : name;
  if (name.empty()) {
    Fail("None of its columns, ", ListNames(names), ", looks like a ", NameOf(quantity),
         ". Name one in ", this->Side, "BoundaryColumn.");
  }
  std::vector<double> times = ColumnInSi(table, time, Quantity::Time);
  const std::vector<double> values = ColumnInSi(table, name, quantity);
  Call(lam_trace_spread_times, table.row_count, times.data(), 1, values.data());
  for (size_t row = 0; row < times.size(); ++row) {
    this->Rows.insert(this->Rows.end(), {times[row] + this->TimeShift, values[row]});
  }

  this->ReadNotes = table.notes;
  const std::string key = KeyOf(name);
  const auto mentions = [&](const char *word) { return key.find(word) != std::string::npos; };
  if (isPressure && (mentions("over") || mentions("gauge") || mentions("excess") || key == "dp")) {
    this->ReadNotes += "\"" + name + "\" is used as an absolute pressure. If it is relative to " +
                       "the ambient pressure, add that to it, and call it \"pressure\".\n";
  }
}

void LoadFile::Drive(lam_boundary &boundary) {
  if (this->Path.empty()) {
    return;
  }
  if (boundary.kind != LAM_BOUNDARY_PRESSURE && boundary.kind != LAM_BOUNDARY_VELOCITY) {
    Fail(this->Side, "BoundaryFile is set, so ", this->Side,
         "Boundary must be Pressure or Velocity. Choose one of those, or clear the file's name.");
  }
  try {
    if (this->Rows.empty()) {
      this->Read(boundary.kind == LAM_BOUNDARY_PRESSURE);
    }
  } catch (const std::runtime_error &failure) {
    Fail(this->Side, "BoundaryFile: ", failure.what());
  }
  boundary.signal = {};
  boundary.signal.kind = LAM_SIGNAL_TABLE;
  boundary.signal.row_count = static_cast<int64_t>(this->Rows.size() / 2);
  boundary.signal.rows = this->Rows.data();
}

std::string LoadFile::Notes(double endTime) const {
  if (this->Rows.empty()) {
    return "";
  }
  std::ostringstream notes;
  std::istringstream lines(this->ReadNotes);
  for (std::string line; std::getline(lines, line);) {
    notes << this->Side << "BoundaryFile: " << line << "\n";
  }
  const double first = this->Rows.front();
  const double last = this->Rows[this->Rows.size() - 2];
  if (last <= 0 || (endTime > 0 && first >= endTime)) {
    notes << "The load in " << this->Side << "BoundaryFile lasts from t = " << first << " to "
          << last << ", outside the run, so it is constant. Set " << this->Side
          << "BoundaryTimeShift to " << this->TimeShift - first << " to start it at once.\n";
  }
  return notes.str();
}

} // namespace lamella

#include "vtkLamellaGauges.h"

#include "Failure.h"
#include "Frame.h"
#include "vtkDataSetAttributes.h"
#include "vtkInformation.h"
#include "vtkObjectFactory.h"
#include "vtkRectilinearGrid.h"
#include "vtkStringArray.h"
#include "vtkTable.h"

#include <algorithm>
#include <map>
#include <set>

struct vtkLamellaGauges::Record {
  lam_gauge Gauge;
  std::vector<lam_reading> Readings;
  double Threshold = 0;
  double ArrivalTime = -1; // no wave arrived

  void Advance(const lam_snapshot &first, const lam_snapshot &now) {
    this->Readings.push_back(lam_gauge_advance(&this->Gauge, &first, &this->Readings.back(), &now));
  }

  int64_t Count() const { return static_cast<int64_t>(this->Readings.size()); }

  int64_t ArrivalIndex() const {
    return lam_arrival_index(this->Readings.data(), this->Count(), this->Threshold);
  }

  void LocateArrival() {
    const int64_t index = this->ArrivalIndex();
    if (index > 0 && index < this->Count()) {
      this->ArrivalTime =
          lam_arrival_time(&this->Readings[index - 1], &this->Readings[index], this->Threshold);
    }
  }

  std::string Label() const {
    static const char *const kinds[] = {"particle", "interface", "position"};
    std::ostringstream label;
    label.precision(10);
    label << kinds[this->Gauge.kind] << ' ' << this->Gauge.place;
    return label.str();
  }

  void AddHistory(vtkFieldData *columns) const {
    const std::pair<const char *, double lam_reading::*> quantities[] = {
        {"Pressure", &lam_reading::pressure},
        {"Velocity", &lam_reading::velocity},
        {"Density", &lam_reading::density},
        {"Position", &lam_reading::position},
        {"PeakPressure", &lam_reading::peak_pressure},
        {"Impulse", &lam_reading::impulse}};
    for (const auto &[quantity, member] : quantities) {
      const std::string name = quantity + (" (" + this->Label() + ")");
      double *column = lamella::AddArray(columns, name.c_str(), this->Count());
      for (const lam_reading &reading : this->Readings) {
        *column++ = reading.*member;
      }
    }
  }

  double FractionInFluid() const {
    const auto inside = std::count_if(this->Readings.begin(), this->Readings.end(),
                                      [](const lam_reading &reading) { return reading.in_fluid; });
    return static_cast<double>(inside) / static_cast<double>(this->Count());
  }

  static void Summarise(const std::vector<Record> &records, vtkFieldData *columns) {
    vtkNew<vtkStringArray> labels;
    labels->SetName("Gauge");
    columns->AddArray(labels);
    const auto count = static_cast<vtkIdType>(records.size());
    double *start = lamella::AddArray(columns, "InitialPosition", count);
    double *peak = lamella::AddArray(columns, "PeakPressure", count);
    double *arrival = lamella::AddArray(columns, "ArrivalTime", count);
    double *impulse = lamella::AddArray(columns, "Impulse", count);
    double *inFluid = lamella::AddArray(columns, "FractionInFluid", count);
    for (const Record &record : records) {
      labels->InsertNextValue(record.Label());
      *start++ = record.Readings.front().position;
      *peak++ = record.Readings.back().peak_pressure;
      *arrival++ = record.ArrivalTime;
      *impulse++ = record.Readings.back().impulse;
      *inFluid++ = record.FractionInFluid();
    }
  }
};

namespace {

constexpr size_t MostReadings = 10000000; // about 1.5 GB
// The frame interval in which a wave arrives is cut into parts: at least this many,
constexpr int64_t FewestParts = 8;
constexpr int64_t PartsOfRun = 400; // and each no longer than the run over this.

} // namespace

vtkStandardNewMacro(vtkLamellaGauges);

void vtkLamellaGauges::Add(lam_gauge_kind kind, double place) {
  this->Places[kind].push_back(place);
  this->Modified();
}

void vtkLamellaGauges::Clear(lam_gauge_kind kind) {
  this->Places[kind].clear();
  this->Modified();
}

int vtkLamellaGauges::FillOutputPortInformation(int, vtkInformation *info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkTable");
  return 1;
}

void vtkLamellaGauges::Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) {
  this->Superclass::Describe(inputs, outputs);
  if (!(this->ArrivalFraction > 0 && this->ArrivalFraction <= 1)) {
    lamella::Fail("ArrivalFraction is ", this->ArrivalFraction,
                  "; it must be above 0 and at most 1.");
  }
}

std::vector<vtkLamellaGauges::Record> vtkLamellaGauges::Start(const lam_snapshot &first) {
  std::vector<Record> records;
  for (const auto kind : {LAM_GAUGE_PARTICLE, LAM_GAUGE_INTERFACE, LAM_GAUGE_POSITION}) {
    for (const double place : this->Places[kind]) {
      records.push_back({{kind, place}, {}});
    }
  }
  if (records.empty()) {
    for (const double share : {0.25, 0.5, 0.75}) {
      const double place = (1 - share) * first.faces[0] + share * first.faces[first.cell_count];
      records.push_back({{LAM_GAUGE_PARTICLE, place}, {}});
    }
  }
  std::set<std::string> labels;
  for (Record &record : records) {
    lamella::Call(lam_gauge_start, &record.Gauge, &first, &record.Readings.emplace_back());
    if (!labels.insert(record.Label()).second) {
      lamella::Fail("The gauge at ", record.Label(), " is listed twice.");
    }
  }
  return records;
}

void vtkLamellaGauges::Execute(vtkInformation *, vtkInformationVector **,
                               vtkInformationVector *outputs) {
  const std::vector<double> times =
      this->ChooseTimes(this->NumberOfTimes ? this->NumberOfTimes : this->CountInputFrames());
  const InputFrame first = this->Fetch(times.front(), 0);
  std::vector<Record> records = this->Start(first.Snapshot);
  if (records.size() * times.size() > MostReadings) {
    lamella::Fail(records.size(), " gauges at ", times.size(), " times pass the limit of ",
                  MostReadings, " readings. Use fewer gauges, or lower NumberOfTimes.");
  }
  for (size_t row = 1; row < times.size(); ++row) {
    const InputFrame frame = this->Fetch(times[row], 0.5 * row / times.size());
    for (Record &record : records) {
      record.Advance(first.Snapshot, frame.Snapshot);
    }
  }
  this->FindArrivals(first.Snapshot, records);

  vtkFieldData *histories = vtkTable::GetData(outputs, 0)->GetRowData();
  std::copy(times.begin(), times.end(), lamella::AddArray(histories, "Time", times.size()));
  for (const Record &record : records) {
    record.AddHistory(histories);
  }
  Record::Summarise(records, vtkTable::GetData(outputs, 1)->GetRowData());
}

void vtkLamellaGauges::FindArrivals(const lam_snapshot &first, std::vector<Record> &records) {
  std::map<int64_t, std::vector<Record *>> byArrival;
  for (Record &record : records) {
    record.Threshold =
        lam_arrival_threshold(record.Readings.data(), record.Count(), this->ArrivalFraction);
    record.LocateArrival();
    if (record.ArrivalTime >= 0 && this->InputIsSolved()) {
      byArrival[record.ArrivalIndex()].push_back(&record);
    }
  }
  // A solver has every time, so read each interval with an arrival again, more finely.
  const int64_t intervalCount = records.front().Count() - 1;
  const int64_t parts = std::max(FewestParts, PartsOfRun / intervalCount);
  for (const auto &[row, arrivals] : byArrival) {
    std::vector<Record> finer;
    for (const Record *record : arrivals) {
      finer.push_back(
          {record->Gauge, {record->Readings[row - 1]}, record->Threshold, record->ArrivalTime});
    }
    const double from = records.front().Readings[row - 1].time;
    const double to = records.front().Readings[row].time;
    for (int64_t part = 1; part <= parts; ++part) {
      const double share = static_cast<double>(part) / parts;
      const InputFrame frame = this->Fetch((1 - share) * from + share * to,
                                           0.5 + 0.5 * (row - 1 + share) / intervalCount);
      for (Record &record : finer) {
        record.Advance(first, frame.Snapshot);
      }
    }
    for (size_t i = 0; i < arrivals.size(); ++i) {
      finer[i].LocateArrival();
      arrivals[i]->ArrivalTime = finer[i].ArrivalTime;
    }
  }
}

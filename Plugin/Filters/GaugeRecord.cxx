#include "GaugeRecord.h"

#include "Failure.h"
#include "Frame.h"
#include "vtkStringArray.h"

#include <algorithm>

namespace lamella {

void GaugeRecord::Start(const GaugeInput &first) {
  this->Readings.clear();
  Call(lam_gauge_start, &this->Gauge, &first.Snapshot, &this->Readings.emplace_back());
}

void GaugeRecord::Advance(const GaugeInput &first, const GaugeInput &now) {
  this->Readings.push_back(
      lam_gauge_advance(&this->Gauge, &first.Snapshot, &this->Readings.back(), &now.Snapshot));
  this->ReadFace(now);
}

// Beside a gap or a crack, the mean of two cells' velocities belongs to neither surface.
void GaugeRecord::ReadFace(const GaugeInput &frame) {
  if (this->Gauge.kind == LAM_GAUGE_INTERFACE && frame.FaceVelocity) {
    const auto number = static_cast<int64_t>(this->Gauge.place);
    const int64_t fromRight = number < 0 ? lam_snapshot_layer_count(&frame.Snapshot) + 1 : 0;
    this->Readings.back().velocity =
        frame.FaceVelocity[lam_snapshot_interface(&frame.Snapshot, number + fromRight)];
  }
}

std::string GaugeRecord::Label() const {
  static const char *const kinds[] = {"particle", "interface", "position"};
  std::ostringstream label;
  label.precision(10);
  label << kinds[this->Gauge.kind] << ' ' << this->Gauge.place;
  return label.str();
}

void GaugeRecord::FindThresholds(double fraction) {
  const double largest = lam_arrival_threshold(this->Readings.data(), this->Count(), fraction);
  this->Thresholds = {largest,
                      lam_first_arrival_threshold(this->Readings.data(), this->Count(), fraction),
                      (1 - LAM_RISE_SHARE) * largest, (1 + LAM_RISE_SHARE) * largest};
}

int64_t GaugeRecord::ArrivalIndex(Wave wave) const {
  return lam_arrival_index(this->Readings.data(), this->Count(), this->Thresholds[wave]);
}

void GaugeRecord::LocateArrival(Wave wave) {
  const double time =
      lam_time_of_threshold(this->Readings.data(), this->Count(), this->Thresholds[wave]);
  if (time != Unknown) {
    this->ArrivalTimes[wave] = time;
  }
}

lam_gauge_history GaugeRecord::History() const {
  return {this->Readings.data(),         this->Count(),
          this->ArrivalTimes[RiseStart], this->ArrivalTimes[Largest],
          this->ArrivalTimes[RiseEnd],   this->Thresholds[Largest]};
}

void GaugeRecord::EstimateErrors(const GaugeRecord &companion) {
  const lam_gauge_history own = this->History();
  const lam_gauge_history other = companion.History();
  const lam_error_bars bars = lam_gauge_error_bars(&own, &other);
  this->PeakError = bars.peak_pressure;
  this->ImpulseError = bars.impulse;
  this->ArrivalError = own.arrival_time == Unknown ? Unknown : bars.arrival_time;
}

void GaugeRecord::ReadFreeSurface(const lam_problem &problem) {
  if (lam_is_on_free_surface(&problem, &this->Gauge, this->Readings.data())) {
    lam_hold_first_pressure(this->Readings.data(), this->Count());
    this->PeakError = this->ImpulseError = this->PeakError == Unknown ? Unknown : 0;
  }
}

void GaugeRecord::Rescale(double scale, double shift) {
  for (lam_reading &reading : this->Readings) {
    reading.impulse *= scale;
  }
  for (double &time : this->ArrivalTimes) {
    time = time == Unknown ? Unknown : scale * time + shift;
  }
  for (double *error : {&this->ImpulseError, &this->ArrivalError}) {
    *error *= *error == Unknown ? 1 : scale;
  }
}

void GaugeRecord::AddHistory(vtkFieldData *columns) const {
  const std::pair<const char *, double lam_reading::*> quantities[] = {
      {"Pressure", &lam_reading::pressure},
      {"Velocity", &lam_reading::velocity},
      {"Density", &lam_reading::density},
      {"Position", &lam_reading::position},
      {"PeakPressure", &lam_reading::peak_pressure},
      {"Impulse", &lam_reading::impulse}};
  for (const auto &[quantity, member] : quantities) {
    const std::string name = quantity + (" (" + this->Label() + ")");
    double *column = AddArray(columns, name.c_str(), this->Count());
    for (const lam_reading &reading : this->Readings) {
      *column++ = reading.*member;
    }
  }
}

void GaugeRecord::Summarise(const std::vector<GaugeRecord> &records, vtkFieldData *columns) {
  vtkNew<vtkStringArray> labels;
  labels->SetName("Gauge");
  columns->AddArray(labels);
  for (const GaugeRecord &record : records) {
    labels->InsertNextValue(record.Label());
  }
  const auto add = [&](const char *name, auto valueOf) {
    std::transform(records.begin(), records.end(),
                   AddArray(columns, name, static_cast<vtkIdType>(records.size())), valueOf);
  };
  add("InitialPosition", [](const auto &gauge) { return gauge.Readings.front().position; });
  add("PeakPressure", [](const auto &gauge) { return gauge.Readings.back().peak_pressure; });
  add("ArrivalTime", [](const auto &gauge) { return gauge.ArrivalTimes[Largest]; });
  add("Impulse", [](const auto &gauge) { return gauge.Readings.back().impulse; });
  add("FractionInFluid", [](const auto &gauge) {
    const auto inside = std::count_if(gauge.Readings.begin(), gauge.Readings.end(),
                                      [](const lam_reading &reading) { return reading.in_fluid; });
    return static_cast<double>(inside) / static_cast<double>(gauge.Count());
  });
  add("FirstArrivalTime", [](const auto &gauge) { return gauge.ArrivalTimes[First]; });
  add("PeakPressureError", [](const auto &gauge) { return gauge.PeakError; });
  add("ImpulseError", [](const auto &gauge) { return gauge.ImpulseError; });
  add("ArrivalTimeError", [](const auto &gauge) { return gauge.ArrivalError; });
}

} // namespace lamella

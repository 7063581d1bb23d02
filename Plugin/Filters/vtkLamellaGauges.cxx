#include "vtkLamellaGauges.h"

#include "Failure.h"
#include "Frame.h"
#include "Timeline.h"
#include "vtkDataSetAttributes.h"
#include "vtkInformation.h"
#include "vtkLamellaReader.h"
#include "vtkLamellaSolver.h"
#include "vtkObjectFactory.h"
#include "vtkRectilinearGrid.h"
#include "vtkTable.h"

#include <algorithm>
#include <map>
#include <set>

namespace {

using Record = lamella::GaugeRecord;

constexpr size_t MostReadings = 10000000; // about 1.5 GB
// The frame interval in which a wave arrives is cut into parts: at least this many,
constexpr int64_t FewestParts = 8;
constexpr int64_t PartsOfRun = 400; // and each no longer than the run over this.

constexpr int ResolvingRows = -1; // a value of NumberOfTimes
constexpr int FirstRowCount = 1001;
// See lam_sampling_loss.
constexpr double ResolvedLoss = 0.003;
constexpr double MisleadingLoss = 0.02;

const Record &WorstSampled(const std::vector<Record> &records, double &loss) {
  const Record *worst = &records.front();
  loss = 0;
  for (const Record &record : records) {
    const double own = lam_sampling_loss(record.Readings.data(), record.Count());
    worst = own > loss ? &record : worst;
    loss = std::max(own, loss);
  }
  return *worst;
}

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

std::vector<Record> vtkLamellaGauges::PlaceGauges(const lam_snapshot &first) {
  std::vector<Record> records;
  for (const auto kind : {LAM_GAUGE_PARTICLE, LAM_GAUGE_INTERFACE, LAM_GAUGE_POSITION}) {
    for (const double place : this->Places[kind]) {
      records.emplace_back().Gauge = {kind, place};
    }
  }
  if (records.empty()) {
    for (const double share : {0.25, 0.5, 0.75}) {
      const double place = (1 - share) * first.faces[0] + share * first.faces[first.cell_count];
      records.emplace_back().Gauge = {LAM_GAUGE_PARTICLE, place};
    }
  }
  std::set<std::string> labels;
  for (const Record &record : records) {
    if (!labels.insert(record.Label()).second) {
      lamella::Fail("The gauge at ", record.Label(), " is listed twice.");
    }
  }
  return records;
}

std::vector<Record> vtkLamellaGauges::Read(const Source &source, const std::vector<double> &times,
                                           double *steps) {
  const InputFrame first = source(times.front(), 0);
  std::vector<Record> records = this->PlaceGauges(first.Snapshot);
  if (records.size() * times.size() > MostReadings) {
    lamella::Fail(records.size(), " gauges at ", times.size(), " times pass the limit of ",
                  MostReadings, " readings. Use fewer gauges, or lower NumberOfTimes.");
  }
  for (Record &record : records) {
    record.Start(first);
  }
  for (size_t row = 1; row < times.size(); ++row) {
    const InputFrame frame = source(times[row], static_cast<double>(row) / times.size());
    for (Record &record : records) {
      record.Advance(first, frame);
    }
    if (vtkDataArray *count = steps ? frame.Grid->GetFieldData()->GetArray("Steps") : nullptr) {
      *steps = count->GetTuple1(0);
    }
  }
  return records;
}

std::vector<Record> vtkLamellaGauges::ReadEnoughRows(const Source &source,
                                                     std::vector<double> &times) {
  const bool resolves = this->NumberOfTimes == ResolvingRows;
  int count = this->NumberOfTimes > 0 ? this->NumberOfTimes : this->CountInputFrames();
  count = resolves ? std::max(count, FirstRowCount) : count;
  for (;;) {
    times = this->ChooseTimes(count);
    double steps = 0;
    std::vector<Record> records = this->Read(source, times, &steps);
    double loss = 0;
    const Record &worst = WorstSampled(records, loss);
    // Rows that are closer than the solver's steps show nothing new.
    const double most = std::min({2 * steps, static_cast<double>(LAM_MAX_FRAMES),
                                  static_cast<double>(MostReadings) / records.size()});
    if (resolves && loss > ResolvedLoss && this->InputIsSolved() && count < 0.75 * most) {
      count = static_cast<int>(std::min(4.0 * (count - 1) + 1, most));
      continue;
    }
    if (loss > MisleadingLoss) {
      this->Note("The " + std::to_string(times.size()) + " rows are too few for the signal at " +
                 worst.Label() + ", so its history may miss peaks and show false frequencies. " +
                 (!this->InputIsSolved() ? "Store more frames."
                  : resolves             ? "Shorten EndTime."
                                         : "Set NumberOfTimes to -1."));
    }
    return records;
  }
}

// A solver has every time, so each interval with an arrival is read again, more finely.
void vtkLamellaGauges::FindArrivals(const Source &source, const std::vector<double> &times,
                                    std::vector<Record> &records) {
  std::map<int64_t, std::vector<std::pair<Record *, Record::Wave>>> byRow;
  for (Record &record : records) {
    record.FindThresholds(this->ArrivalFraction);
    for (const auto wave : {Record::Largest, Record::First, Record::RiseStart, Record::RiseEnd}) {
      record.LocateArrival(wave);
      if (record.ArrivalTimes[wave] != Record::Unknown && this->InputIsSolved()) {
        byRow[record.ArrivalIndex(wave)].emplace_back(&record, wave);
      }
    }
  }
  const InputFrame first = source(times.front(), 1);
  const int64_t parts = std::max(FewestParts, PartsOfRun / (records.front().Count() - 1));
  for (const auto &[row, arrivals] : byRow) {
    std::vector<Record> finer(arrivals.size());
    for (size_t i = 0; i < arrivals.size(); ++i) {
      const Record &record = *arrivals[i].first;
      finer[i].Gauge = record.Gauge;
      finer[i].Readings = {record.Readings[row - 1]};
      finer[i].Thresholds = record.Thresholds;
      finer[i].ArrivalTimes = record.ArrivalTimes;
    }
    for (int64_t part = 1; part <= parts; ++part) {
      const double share = static_cast<double>(part) / parts;
      const InputFrame frame = source((1 - share) * times[row - 1] + share * times[row], 1);
      for (Record &record : finer) {
        record.Advance(first, frame);
      }
    }
    for (size_t i = 0; i < arrivals.size(); ++i) {
      const auto [record, wave] = arrivals[i];
      finer[i].LocateArrival(wave);
      record->ArrivalTimes[wave] = finer[i].ArrivalTimes[wave];
    }
  }
}

void vtkLamellaGauges::EstimateErrors(const lam_run *run, const lamella::TimeMap &clock,
                                      const std::vector<double> &times,
                                      std::vector<Record> &records) {
  lam_run *created = nullptr;
  lamella::Call(lam_run_create_companion, run, &created);
  const std::unique_ptr<lam_run, decltype(&lam_run_destroy)> companion(created, lam_run_destroy);
  lamella::Frame fields;
  lam_error failure{};
  const Source source = [&](double time, double progress) {
    this->CheckProgress(time, 0.8 + 0.2 * progress);
    const double own = std::max(clock.Unmapped(time), 0.0);
    if (!failure.status) {
      lam_run_seek(companion.get(), own, nullptr, &failure);
    }
    fields.Read(companion.get());
    vtkNew<vtkRectilinearGrid> grid;
    lamella::BuildGrid(fields, {}, grid);
    return FrameOf(grid, own);
  };
  std::vector<Record> coarser = this->Read(source, times, nullptr);
  this->FindArrivals(source, times, coarser);
  if (failure.status) {
    this->Note(std::string("There are no error bars, since the coarser run failed. ") +
               failure.message);
    return;
  }
  for (size_t i = 0; i < records.size(); ++i) {
    records[i].EstimateErrors(coarser[i]);
  }
}

void vtkLamellaGauges::Execute(vtkInformation *, vtkInformationVector **,
                               vtkInformationVector *outputs) {
  // Velocities and impulses in the frames are in the run's own time, so gauges are read in it too.
  const lamella::TimeMap clock(this);
  const Source input = [&](double time, double progress) {
    InputFrame frame = this->Fetch(time, 0.8 * progress);
    frame.Snapshot.time = clock.Unmapped(time);
    return frame;
  };
  std::vector<double> times;
  std::vector<Record> records = this->ReadEnoughRows(input, times);
  this->FindArrivals(input, times, records);
  vtkAlgorithm *origin = lamella::Timeline(this, 0).Origin;
  const lam_problem *problem = nullptr;
  if (auto *solver = vtkLamellaSolver::SafeDownCast(origin)) {
    this->EstimateErrors(solver->GetRun(), clock, times, records);
    problem = lam_run_problem(solver->GetRun());
  } else if (auto *reader = vtkLamellaReader::SafeDownCast(origin)) {
    problem = lam_store_problem(reader->GetStore());
  }

  vtkFieldData *histories = vtkTable::GetData(outputs, 0)->GetRowData();
  std::copy(times.begin(), times.end(), lamella::AddArray(histories, "Time", times.size()));
  for (Record &record : records) {
    if (problem) {
      record.ReadFreeSurface(*problem);
    }
    record.Rescale(clock.Scale, clock.Shift);
    record.AddHistory(histories);
  }
  Record::Summarise(records, vtkTable::GetData(outputs, 1)->GetRowData());
}

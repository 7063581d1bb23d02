#include "vtkLamellaTable.h"

#include "Failure.h"
#include "Frame.h"
#include "TextTable.h"
#include "vtkDataSetAttributes.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkNew.h"
#include "vtkObjectFactory.h"
#include "vtkStreamingDemandDrivenPipeline.h"
#include "vtkStringArray.h"
#include "vtkTable.h"

#include <algorithm>
#include <cmath>

vtkStandardNewMacro(vtkLamellaTable);

namespace {

using Pipeline = vtkStreamingDemandDrivenPipeline;

// Pads each run of digits, so that "out2" sorts before "out10".
std::string SortKey(const std::string &path) {
  constexpr size_t width = 20;
  std::string key;
  for (size_t i = 0; i < path.size();) {
    const size_t digits = std::min(path.find_first_not_of("0123456789", i), path.size()) - i;
    // The digits after "0." are decimals, which sort as they are.
    const bool decimals = i >= 2 && path[i - 1] == '.' && path[i - 2] == '0' &&
                          (i == 2 || path[i - 3] < '0' || path[i - 3] > '9');
    const std::string padding(digits > 0 ? width - std::min(digits, width) : 0, '0');
    const std::string part = path.substr(i, std::max<size_t>(digits, 1));
    key += decimals ? part + padding : padding + part;
    i += part.size();
  }
  return key;
}

void AddColumn(const lam_table_column &column, vtkIdType rows, vtkFieldData *data) {
  if (column.values) {
    std::copy_n(column.values, rows, lamella::AddArray(data, column.name, rows));
    return;
  }
  vtkNew<vtkStringArray> words;
  words->SetName(column.name);
  for (vtkIdType row = 0; row < rows; ++row) {
    words->InsertNextValue(column.words[row]);
  }
  data->AddArray(words);
}

} // namespace

vtkLamellaTable::vtkLamellaTable() {
  this->SetNumberOfInputPorts(0);
  this->SetNumberOfOutputPorts(1);
  this->WholeOnFirstRank = true;
}

void vtkLamellaTable::AddFileName(const char *path) {
  if (path && *path) {
    this->Paths.emplace_back(path);
    this->Modified();
  }
}

void vtkLamellaTable::ClearFileNames() {
  this->Paths.clear();
  this->Modified();
}

void vtkLamellaTable::SetColumnNames(const char *names) {
  this->ColumnNames = names ? names : "";
  this->Modified();
}

int vtkLamellaTable::FillOutputPortInformation(int, vtkInformation *info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkTable");
  return 1;
}

void vtkLamellaTable::OrderFiles() {
  std::vector<File> &files = this->Files;
  std::sort(files.begin(), files.end(),
            [](const File &a, const File &b) { return SortKey(a.Path) < SortKey(b.Path); });
  const auto isTimed = [](const File &file) { return !std::isnan(file.Time); };
  const auto untimed = std::find_if_not(files.begin(), files.end(), isTimed);
  std::string doubt;
  if (untimed == files.end()) {
    std::vector<File> sorted = files;
    std::stable_sort(sorted.begin(), sorted.end(),
                     [](const File &a, const File &b) { return a.Time < b.Time; });
    const auto twin =
        std::adjacent_find(sorted.begin(), sorted.end(),
                           [](const File &a, const File &b) { return a.Time == b.Time; });
    if (twin == sorted.end()) {
      files = sorted;
      return;
    }
    doubt = twin->Path + " and " + twin[1].Path + " state the same time";
  } else if (std::any_of(files.begin(), files.end(), isTimed)) {
    doubt = untimed->Path + " states no time, though other files do";
  }
  if (!doubt.empty()) {
    this->Note(doubt + ", so the frames are numbered from 0. Leave it out to use the times.");
  }
  for (size_t i = 0; i < files.size() && files.size() > 1; ++i) {
    files[i].Time = static_cast<double>(i);
  }
}

void vtkLamellaTable::Describe(vtkInformationVector **, vtkInformationVector *outputs) {
  vtkInformation *output = outputs->GetInformationObject(0);
  output->Remove(Pipeline::TIME_STEPS());
  output->Remove(Pipeline::TIME_RANGE());
  if (this->Paths.empty()) {
    lamella::Fail("FileName is empty.");
  }
  this->Files.clear();
  for (const std::string &path : this->Paths) {
    this->Files.push_back({path, 0});
    lamella::Call(lam_table_read_time, path.c_str(), &this->Files.back().Time);
  }
  this->OrderFiles();
  std::vector<double> times;
  for (const File &file : this->Files) {
    times.push_back(file.Time);
  }
  if (!std::isnan(times.front())) {
    lamella::DescribeTimes(times, output);
  }
}

void vtkLamellaTable::Execute(vtkInformation *, vtkInformationVector **,
                              vtkInformationVector *outputs) {
  const bool isTimed = !std::isnan(this->Files.front().Time);
  const double asked = isTimed ? lamella::RequestedTime(outputs->GetInformationObject(0)) : 0;
  const File &file =
      *std::min_element(this->Files.begin(), this->Files.end(), [=](const File &a, const File &b) {
        return std::abs(a.Time - asked) < std::abs(b.Time - asked);
      });
  lamella::TextTable table;
  lamella::Call(lam_table_read, file.Path.c_str(), this->ColumnNames.c_str(), &table);
  this->Note(table.notes);
  vtkTable *output = vtkTable::GetData(outputs);
  for (int i = 0; i < table.column_count; ++i) {
    AddColumn(table.columns[i], table.row_count, output->GetRowData());
  }
  if (isTimed) {
    output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), file.Time);
  }
}

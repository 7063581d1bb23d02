#include "Upstream.h"

#include "TextTable.h"
#include "vtkDataArray.h"
#include "vtkFileSeriesReader.h"
#include "vtkInformation.h"
#include "vtkLamellaAlgorithm.h"
#include "vtkStreamingDemandDrivenPipeline.h"
#include "vtkTable.h"

#include <algorithm>
#include <cmath>

namespace lamella {
namespace {

// From the input's own producer back to the source.
std::vector<vtkAlgorithm *> ChainOf(vtkAlgorithm *consumer, int port) {
  std::vector<vtkAlgorithm *> chain{consumer->GetInputAlgorithm(port, 0)};
  while (chain.back()->GetNumberOfInputPorts() > 0 &&
         chain.back()->GetNumberOfInputConnections(0) > 0) {
    chain.push_back(chain.back()->GetInputAlgorithm(0, 0));
  }
  return chain;
}

bool ReadsWith(vtkAlgorithm *source, const char *className) {
  auto *series = vtkFileSeriesReader::SafeDownCast(source);
  vtkAlgorithm *reader = series ? series->GetReader() : source;
  return reader && reader->IsA(className);
}

std::string WhyEmpty(const std::vector<vtkAlgorithm *> &chain) {
  for (vtkAlgorithm *algorithm : chain) {
    auto *ours = vtkLamellaAlgorithm::SafeDownCast(algorithm);
    if (ours && *ours->GetLastError()) {
      return std::string(" Its source failed. ") + ours->GetLastError();
    }
  }
  if (!ReadsWith(chain.back(), "vtkXMLReader")) {
    return "";
  }
  return " If its reader has logged \"not well-formed\", the likely cause is that Debian 12's "
         "ParaView cannot read VTK XML files with appended data, since an update of expat. Write "
         "the files with inline data (DataMode=\"Binary\" or \"Ascii\") or as legacy .vtk, or open "
         "them in ParaView 5.13 or later.";
}

// ParaView's CSV reader makes 0 of an empty cell, and drops the cells beyond its header.
std::map<std::string, std::string> FindMisread(const char *path, vtkTable *read) {
  TextTable table;
  lam_error error{};
  if (lam_table_read(path, nullptr, &table, &error) != LAM_OK) {
    return table.is_ragged ? std::map<std::string, std::string>{{"", error.message}}
                           : std::map<std::string, std::string>{};
  }
  std::map<std::string, std::string> misread;
  const vtkIdType rows = read->GetNumberOfRows();
  for (const std::string &name : table.row_count == rows ? table.ColumnNames() : Names()) {
    const double *values = table.ValuesOf(name);
    auto *column = vtkDataArray::SafeDownCast(read->GetColumnByName(name.c_str()));
    // Leading blanks give the columns of a file without a header other numbers.
    if (!values || !column || column->GetNumberOfTuples() < rows || name.rfind("Field ", 0) == 0) {
      continue;
    }
    for (vtkIdType row = 0; row < rows && misread.count(name) == 0; ++row) {
      const double value = column->GetComponent(row, 0);
      if (std::isfinite(value) && !(std::abs(value - values[row]) <= 1e-6 * std::abs(value))) {
        misread[name] = "Its column \"" + name + "\" " +
                        (std::isnan(values[row]) ? "is not filled" : "is not what the file holds") +
                        " in row " + std::to_string(row + 1) +
                        ", which ParaView's CSV reader hides. Read the file with LamellaTable.";
      }
    }
  }
  return misread;
}

} // namespace

void Upstream::Examine(vtkAlgorithm *consumer, int port, AxialRequest &request) {
  const std::vector<vtkAlgorithm *> chain = ChainOf(consumer, port);
  const int *extent = StructuredExtent(consumer->GetInputInformation(port, 0));
  request.IsOneRow = extent && extent[3] - extent[2] <= 1 && extent[5] - extent[4] <= 1;
  request.SymmetryAxis = request.IsOneRow ? -1 : request.SymmetryAxis;
  request.IsInSi = chain.back()->IsA("vtkLamellaExperiment");
  request.WhyEmpty = WhyEmpty(chain);
  auto *series = vtkFileSeriesReader::SafeDownCast(chain.back());
  auto *table = series && ReadsWith(series, "vtkDelimitedTextReader")
                    ? vtkTable::SafeDownCast(series->GetOutputDataObject(0))
                    : nullptr;
  if (!table || table->GetNumberOfRows() == 0) {
    return;
  }
  if (table->GetMTime() != this->CheckedTime) {
    this->MisreadColumns = FindMisread(series->GetCurrentFileName(), table);
    this->CheckedTime = table->GetMTime();
  }
  request.MisreadColumns = this->MisreadColumns;
}

bool IsFromLamella(vtkAlgorithm *consumer, int port) {
  const std::vector<vtkAlgorithm *> chain = ChainOf(consumer, port);
  return std::any_of(chain.begin(), chain.end(), [](vtkAlgorithm *algorithm) {
    return algorithm->IsA("vtkLamellaSolver") || algorithm->IsA("vtkLamellaReader");
  });
}

const int *StructuredExtent(vtkInformation *input) {
  vtkDataObject *data = vtkDataObject::GetData(input);
  return data && data->GetExtentType() == VTK_3D_EXTENT
             ? input->Get(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT())
             : nullptr;
}

} // namespace lamella

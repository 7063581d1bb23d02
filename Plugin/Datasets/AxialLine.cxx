#include "AxialLine.h"

#include "Failure.h"
#include "vtkCompositeDataIterator.h"
#include "vtkCompositeDataSet.h"
#include "vtkMultiProcessController.h"
#include "vtkSmartPointer.h"

#include <algorithm>
#include <cmath>
#include <memory>

namespace lamella {
namespace {

template <typename Item> void Append(std::vector<Item> &all, const std::vector<Item> &more) {
  all.insert(all.end(), more.begin(), more.end());
}

// Only the cells of highest dimension count: the others are boundary patches and the like.
void Merge(AxialBlock &all, AxialBlock &&block) {
  if (block.Found.Is.Dimension > all.Found.Is.Dimension) {
    all = std::move(block);
  } else if (block.Found.Is.Dimension == all.Found.Is.Dimension && all.Fault.empty()) {
    const bool differ =
        block.Found.Arrays != all.Found.Arrays || block.Found.Is.IsSloped != all.Found.Is.IsSloped;
    all.Fault = block.Fault.empty() && differ
                    ? "Its blocks do not all have the same arrays. Extract those that do."
                    : block.Fault;
    // An array may be 0 in one block, and not in the next.
    for (auto member : {&Findings::PossibleVelocities, &Findings::LikelyVelocities}) {
      all.Found.*member = std::max(all.Found.*member, block.Found.*member);
    }
    std::string &fraction = all.Found.Hints[Quantity::VolumeFraction];
    fraction = std::max(fraction, block.Found.Hints[Quantity::VolumeFraction]);
    Append(all.Pieces, block.Pieces);
    Append(all.Samples, block.Samples);
    Append(all.Values, block.Values);
  }
}

AxialBlock ReadLocal(vtkDataObject *data, const AxialRequest &request) {
  auto *composite = vtkCompositeDataSet::SafeDownCast(data);
  if (!composite) {
    return data ? ReadBlock(data, request) : AxialBlock();
  }
  AxialBlock all;
  const auto blocks = vtk::TakeSmartPointer(composite->NewIterator());
  for (blocks->InitTraversal(); !blocks->IsDoneWithTraversal(); blocks->GoToNextItem()) {
    Merge(all, ReadLocal(blocks->GetCurrentDataObject(), request));
  }
  return all;
}

// Copies strings and vectors from one rank to another.
class Transfer {
public:
  Transfer(vtkMultiProcessController *controller, int from, int to)
      : Controller(controller), From(from), To(to) {}

  template <typename Container> void Move(Container &items) const {
    size_t size = items.size();
    this->MoveBytes(&size, sizeof size);
    items.resize(size);
    this->MoveBytes(items.data(), size * sizeof *items.data());
  }

  void Move(Findings &found) const {
    this->MoveBytes(&found.Is, sizeof found.Is);
    found.ForEachText([this](std::string &text) { this->Move(text); });
  }

  void MoveBytes(void *bytes, size_t size) const {
    constexpr int tag = 0x1a3e;
    const auto length = static_cast<vtkIdType>(size);
    if (length > 0 && this->Controller->GetLocalProcessId() == this->From) {
      this->Controller->Send(static_cast<const char *>(bytes), length, this->To, tag);
    } else if (length > 0 && this->Controller->GetLocalProcessId() == this->To) {
      this->Controller->Receive(static_cast<char *>(bytes), length, this->From, tag);
    }
  }

private:
  vtkMultiProcessController *Controller;
  int From;
  int To;
};

// Calls a library function that makes a line, and takes its faces and values.
template <typename Function, typename... Arguments>
void Fill(AxialLine &result, Function function, Arguments... arguments) {
  lam_line line{};
  const std::unique_ptr<lam_line, decltype(&lam_line_release)> owner(&line, lam_line_release);
  Call(function, arguments..., &line);
  result.Faces.assign(line.faces, line.faces + line.cell_count + 1);
  result.Values.assign(line.values, line.values + line.cell_count * line.array_count);
}

void ReduceSamples(AxialBlock &block, const AxialRequest &request, AxialLine &line) {
  const auto count = static_cast<int64_t>(block.Samples.size());
  const int width = request.QuantityCount;
  double *places = block.Samples.data();
  const double *values = block.Values.data();
  Findings::Facts &is = line.Found.Is;
  if (is.IsHistory) {
    Call(lam_trace_spread_times, count, places, width, values);
  }
  is.IsSloped = is.IsCorners =
      is.IsHistory || request.Rows == TableRows::Corners ||
      (request.Rows == TableRows::Automatic && lam_rows_are_corners(count, places, width, values));
  Fill(line, is.IsCorners ? lam_line_from_corners : lam_line_from_samples, count, places, width,
       values);
  if (!is.IsCorners && line.CellCount() == count) {
    line.Centres = std::move(block.Samples);
    std::sort(line.Centres.begin(), line.Centres.end());
  }
}

AxialLine Reduce(AxialBlock &block, const AxialRequest &request) {
  if (!block.Fault.empty()) {
    Fail(block.Fault);
  }
  if (block.Values.empty()) {
    Fail("It is empty.", request.WhyEmpty);
  }
  AxialLine line{block.Found, {}, {}, {}};
  if (block.Found.Is.Dimension == 0) {
    ReduceSamples(block, request, line);
  } else {
    Fill(line, request.Axis == RadiusAxis ? lam_line_from_shells : lam_line_from_pieces,
         static_cast<int64_t>(block.Pieces.size()), block.Pieces.data(),
         request.QuantityCount * (block.Found.Is.IsSloped ? 2 : 1), block.Values.data());
  }
  if (block.Found.Is.Dimension > 1) {
    const lam_line view = line.View();
    const int checked[] = {static_cast<int>(Quantity::Density),
                           static_cast<int>(Quantity::Pressure)};
    line.Found.Is.VariesAcross =
        lam_line_misses_variation(&view, static_cast<int64_t>(block.Pieces.size()),
                                  block.Pieces.data(), block.Values.data(), 2, checked);
  }
  return line;
}

} // namespace

lam_line AxialLine::View() const {
  return {this->CellCount(), static_cast<int>(this->Values.size() / this->CellCount()),
          const_cast<double *>(this->Faces.data()), const_cast<double *>(this->Values.data())};
}

AxialLine AxialLine::Cut(const std::vector<double> &cuts, double widest) const {
  AxialLine result{this->Found, {}, {}, {}};
  const lam_line whole = this->View();
  Fill(result, lam_line_cut, &whole, static_cast<int64_t>(cuts.size()), cuts.data(), widest);
  return result;
}

void AxialLine::AdoptCells(const AxialLine &other) {
  constexpr double near = 0.05; // of a cell; positions may have been written with few digits
  if (this->Centres.size() + 1 != other.Faces.size() || other.Found.Is.Dimension == 0) {
    return;
  }
  for (size_t i = 0; i < this->Centres.size(); ++i) {
    const double width = other.Faces[i + 1] - other.Faces[i];
    if (std::abs(this->Centres[i] - other.Faces[i] - 0.5 * width) > near * width) {
      return;
    }
  }
  this->Faces = other.Faces;
}

void AxialLine::Remap(int quantity, const lam_cross_section &section, std::vector<double> faces,
                      double *means, double *volumes) const {
  const AxialLine cut = this->Found.Is.IsSloped ? this->Cut(faces, INFINITY) : AxialLine();
  lam_line line = (this->Found.Is.IsSloped ? cut : *this).View();
  std::vector<double> own;
  if (section.power > 0 || section.cell_count > 0) {
    own.assign(line.faces, line.faces + line.cell_count + 1);
    line.faces = own.data();
    for (std::vector<double> *places : {&own, &faces}) {
      lam_positions_to_volumes(&section, static_cast<int64_t>(places->size()), places->data());
    }
  }
  lam_remap(&line, quantity, static_cast<int64_t>(faces.size()) - 1, faces.data(), means, volumes);
}

std::string DescribeDerivations(const Findings &found, const std::string &prefix) {
  std::ostringstream text;
  for (int quantity = 0; quantity < FlowCount; ++quantity) {
    if (!found.Formulas[quantity].empty()) {
      text << "\n"
           << prefix << NameOf(static_cast<Quantity>(quantity)) << " is derived from "
           << found.Formulas[quantity] << ".";
    }
  }
  for (const std::string &name : found.Conversions) {
    if (!name.empty()) {
      text << "\n" << prefix << '"' << name << "\" is converted to SI.";
    }
  }
  if (found.Is.IsCorners && !found.Is.IsHistory) {
    text << "\n" << prefix << "Rows are read as the corners of a line.";
  }
  return text.str();
}

AxialLine ReadAlongAxis(vtkDataObject *data, const AxialRequest &request, bool distributed) {
  vtkMultiProcessController *controller = vtkMultiProcessController::GetGlobalController();
  const int ranks = distributed && controller ? controller->GetNumberOfProcesses() : 1;
  const int self = ranks > 1 ? controller->GetLocalProcessId() : 0;

  AxialBlock block = ReadLocal(data, request);
  for (int rank = 1; rank < ranks; ++rank) {
    AxialBlock received;
    AxialBlock &moved = rank == self ? block : received;
    const Transfer transfer(controller, rank, 0);
    transfer.Move(moved.Fault);
    transfer.Move(moved.Found);
    transfer.Move(moved.Pieces);
    transfer.Move(moved.Samples);
    transfer.Move(moved.Values);
    Merge(block, std::move(received));
  }

  AxialLine line;
  std::string fault;
  try {
    line = self == 0 ? Reduce(block, request) : AxialLine();
  } catch (const std::exception &failure) {
    fault = failure.what();
  }
  for (int rank = 1; rank < ranks; ++rank) {
    const Transfer transfer(controller, 0, rank);
    transfer.Move(fault);
    transfer.Move(line.Found);
    transfer.Move(line.Faces);
    transfer.Move(line.Values);
    transfer.Move(line.Centres);
  }
  if (!fault.empty()) {
    constexpr const char *axes[] = {"X", "Y", "Z", "Radius"};
    Fail(request.Role.empty() ? "Input" : request.Role, " (along ",
         request.AlongTime || block.Found.Is.IsHistory ? "Time" : axes[request.Axis], "): ", fault);
  }
  return line;
}

} // namespace lamella

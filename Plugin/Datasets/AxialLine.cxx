#include "AxialLine.h"

#include "Failure.h"
#include "vtkCompositeDataIterator.h"
#include "vtkCompositeDataSet.h"
#include "vtkMultiProcessController.h"
#include "vtkSmartPointer.h"

#include <memory>

namespace lamella {
namespace {

template <typename Item> void Append(std::vector<Item> &all, const std::vector<Item> &more) {
  all.insert(all.end(), more.begin(), more.end());
}

// Only the cells of highest dimension count: the others are boundary patches and the like.
void Merge(AxialBlock &all, AxialBlock &&block) {
  if (block.Dimension > all.Dimension) {
    all = std::move(block);
  } else if (block.Dimension == all.Dimension && all.Fault.empty()) {
    all.Fault = block.Fault.empty() && block.Arrays != all.Arrays
                    ? "Its blocks do not all have the same arrays. Extract those that do."
                    : block.Fault;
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

  void Move(ArrayNames &names) const {
    for (std::string &name : names) {
      this->Move(name);
    }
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

AxialLine Reduce(const AxialBlock &block) {
  if (!block.Fault.empty()) {
    Fail(block.Fault);
  }
  if (block.Values.empty()) {
    Fail("It is empty. If it is a Lamella source, see its LastError.");
  }
  const auto count = static_cast<int64_t>(block.Values.size() / QuantityCount);
  lam_line line{};
  const std::unique_ptr<lam_line, decltype(&lam_line_release)> owner(&line, lam_line_release);
  if (block.Dimension == 0) {
    Call(lam_line_from_samples, count, block.Samples.data(), QuantityCount, block.Values.data(),
         &line);
  } else {
    Call(lam_line_from_pieces, count, block.Pieces.data(), QuantityCount, block.Values.data(),
         &line);
  }
  return {block.Arrays,
          {line.faces, line.faces + line.cell_count + 1},
          {line.values, line.values + line.cell_count * QuantityCount}};
}

} // namespace

void AxialLine::Remap(int quantity, const std::vector<double> &faces, double *means,
                      double *lengths) const {
  const lam_line line{this->CellCount(), QuantityCount, const_cast<double *>(this->Faces.data()),
                      const_cast<double *>(this->Values.data())};
  lam_remap(&line, quantity, static_cast<int64_t>(faces.size()) - 1, faces.data(), means, lengths);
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
    transfer.MoveBytes(&moved.Dimension, sizeof moved.Dimension);
    transfer.Move(moved.Fault);
    transfer.Move(moved.Arrays);
    transfer.Move(moved.Pieces);
    transfer.Move(moved.Samples);
    transfer.Move(moved.Values);
    Merge(block, std::move(received));
  }

  AxialLine line;
  std::string fault;
  try {
    line = self == 0 ? Reduce(block) : AxialLine();
  } catch (const std::exception &failure) {
    fault = failure.what();
  }
  for (int rank = 1; rank < ranks; ++rank) {
    const Transfer transfer(controller, 0, rank);
    transfer.Move(fault);
    transfer.Move(line.Arrays);
    transfer.Move(line.Faces);
    transfer.Move(line.Values);
  }
  if (!fault.empty()) {
    Fail(request.Role.empty() ? "Input" : request.Role, " (along ", "XYZ"[request.Axis],
         "): ", fault);
  }
  return line;
}

} // namespace lamella

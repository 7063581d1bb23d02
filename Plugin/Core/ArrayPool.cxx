#include "ArrayPool.h"

#include "lamella/run.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <mutex>
#include <vector>

namespace lamella {

struct ArrayPool::Shelf {
  Shelf() { this->Blocks.reserve(LAM_FIELD_COUNT); } // one frame's worth, and never more
  ~Shelf() {
    for (const auto &block : this->Blocks) {
      std::free(block.first);
    }
  }

  void *Take(vtkIdType size) {
    const auto found = std::find_if(this->Blocks.begin(), this->Blocks.end(),
                                    [size](const auto &block) { return block.second == size; });
    if (found == this->Blocks.end()) {
      return std::malloc(size * sizeof(double));
    }
    void *values = found->first;
    this->Blocks.erase(found);
    return values;
  }

  std::vector<std::pair<void *, vtkIdType>> Blocks;
};

namespace {

// VTK hands back nothing but an address, which after a reallocation is not even one of ours.
struct Loans {
  static Loans &Get() {
    static auto *const loans = new Loans; // never destroyed, since an array may outlive main()
    return *loans;
  }

  std::mutex Mutex; // for the shelves too
  std::map<void *, std::pair<std::weak_ptr<ArrayPool::Shelf>, vtkIdType>> ByAddress;
};

void Release(void *values) {
  Loans &loans = Loans::Get();
  const std::lock_guard<std::mutex> lock(loans.Mutex);
  const auto loan = loans.ByAddress.extract(values);
  const auto home = loan ? loan.mapped().first.lock() : nullptr;
  if (home && home->Blocks.size() < LAM_FIELD_COUNT) {
    home->Blocks.emplace_back(values, loan.mapped().second);
  } else {
    std::free(values);
  }
}

void *Lend(const std::shared_ptr<ArrayPool::Shelf> &home, vtkIdType size) {
  Loans &loans = Loans::Get();
  const std::lock_guard<std::mutex> lock(loans.Mutex);
  void *values = home->Take(size);
  if (!values) {
    throw std::bad_alloc();
  }
  loans.ByAddress[values] = {home, size};
  return values;
}

} // namespace

vtkSmartPointer<vtkDoubleArray> ArrayPool::NewArray(const char *name, vtkIdType size) {
  if (!this->Spares) {
    this->Spares = std::make_shared<Shelf>();
  }
  auto array = vtkSmartPointer<vtkDoubleArray>::New();
  array->SetName(name);
  array->SetArray(static_cast<double *>(Lend(this->Spares, size)), size, 0,
                  vtkAbstractArray::VTK_DATA_ARRAY_USER_DEFINED);
  array->SetArrayFreeFunction(Release);
  return array;
}

} // namespace lamella

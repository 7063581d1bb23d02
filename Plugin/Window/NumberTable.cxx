#include "NumberTable.h"

#include "Displays.h"
#include "Observer.h"
#include "pqPropertyWidget.h"
#include "vtkSMPropertyHelper.h"
#include "vtkSMVectorProperty.h"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QHeaderView>
#include <QLabel>
#include <QRegularExpression>
#include <QScrollBar>
#include <QShortcut>
#include <QTableWidget>
#include <QToolButton>

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

namespace lamella {
namespace {

constexpr int MostVisibleRows = 6;

// Not by the user's locale, in which "1,500" may be either of two numbers.
std::optional<double> NumberIn(const QString &text) {
  bool read = false;
  const double value = text.toDouble(&read);
  return read && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

// The shortest text that reads back as the same number.
QString TextOf(double value) {
  static const QRegularExpression padding("e\\+?(-?)0*(?=\\d)");
  return QString::number(value, 'g', QLocale::FloatingPointShortest).replace(padding, "e\\1");
}

class NumberTable : public pqPropertyWidget {
public:
  NumberTable(vtkSMProxy *proxy, vtkSMProperty *property, QWidget *parent)
      : pqPropertyWidget(proxy, parent), Label(property->GetXMLLabel()) {
    this->setProperty(property);
    this->setShowLabel(false);
    this->ReadHints();
    this->Build();
    this->NumberTable::reset();
    Observer::Add(property, vtkCommand::ModifiedEvent, [self = QPointer(this)] {
      if (self && !self->Applying) {
        self->reset();
      }
      return !self.isNull();
    });
    connect(this->Table, &QTableWidget::itemChanged, this, [this] { this->Edited(); });
  }

  // With a fault, the property keeps its numbers and the algorithm refuses to use them.
  void apply() override {
    this->CommitOpenEditor();
    const QString fault = this->Check();
    this->Report(fault);
    if (fault.isEmpty()) {
      std::vector<double> values(this->Count() * this->Width());
      for (int index = 0; index < this->Count() * this->Width(); ++index) {
        values[index] = NumberIn(this->Cell(index)->text()).value_or(0);
      }
      this->Applying = true;
      vtkSMPropertyHelper helper(this->property());
      values.empty() ? helper.SetNumberOfElements(0) : helper.Set(values.data(), values.size());
      this->Applying = false;
    }
  }

  void reset() override {
    QStringList texts;
    for (const double value : vtkSMPropertyHelper(this->property()).GetDoubleArray()) {
      texts << TextOf(value);
    }
    this->Fill(texts);
    this->Report({});
  }

private:
  void ReadHints() {
    vtkPVXMLElement *labels = HintOf(this->property(), "ShowComponentLabels");
    for (unsigned int i = 0; i < labels->GetNumberOfNestedElements(); ++i) {
      this->Names << labels->GetNestedElement(i)->GetAttribute("label");
    }
    if (vtkPVXMLElement *hint = HintOf(this->property(), "LamellaTable")) {
      this->Item = hint->GetAttributeOrDefault("item", "row");
      hint->GetScalarAttribute("first", &this->First);
      this->Across = hint->GetAttribute("across") != nullptr;
    }
  }

  void Build() {
    auto *heading = new QHBoxLayout;
    heading->addWidget(new QLabel(this->Label), 1);
    const auto addButton = [&](const char *name, const char *sign, const QString &help,
                               auto action) {
      auto *button = new QToolButton;
      button->setObjectName(name);
      button->setText(sign);
      button->setToolTip(help);
      button->setFixedSize(26, 18);
      connect(button, &QToolButton::clicked, this, action);
      heading->addWidget(button);
    };
    addButton("Add", "+", "Add a copy of the selected or last " + this->Item,
              [this] { this->Add(); });
    addButton("Remove", "−", "Remove each selected " + this->Item + ", or the last",
              [this] { this->Remove(); });

    QFont font = this->font();
    font.setPointSizeF(0.9 * font.pointSizeF());
    this->Table->setObjectName("Table");
    this->Table->setFont(font);
    this->Table->setWordWrap(false);
    this->Table->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    const int line = QFontMetrics(font).height() + 4;
    this->Table->verticalHeader()->setMinimumSectionSize(line);
    this->Table->verticalHeader()->setDefaultSectionSize(line);
    this->Table->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    this->Table->horizontalHeader()->setFixedHeight(line);
    this->Table->horizontalHeader()->setSectionResizeMode(
        this->Across ? QHeaderView::ResizeToContents : QHeaderView::Stretch);
    connect(this->Table->horizontalScrollBar(), &QScrollBar::rangeChanged, this,
            [this] { this->FitHeight(); });
    auto *paste =
        new QShortcut(QKeySequence::Paste, this->Table, nullptr, nullptr, Qt::WidgetShortcut);
    connect(paste, &QShortcut::activated, this, [this] { this->Paste(); });

    this->Message->setObjectName("Message");
    this->Message->setTextFormat(Qt::PlainText);
    this->Message->setWordWrap(true);
    this->Message->setStyleSheet("color: #c01010");
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(2);
    layout->addLayout(heading);
    layout->addWidget(this->Table);
    layout->addWidget(this->Message);
  }

  int Width() const { return static_cast<int>(this->Names.size()); }
  int Count() const { return this->Across ? this->Table->columnCount() : this->Table->rowCount(); }

  // Row and column, from the place in the property's flat list.
  std::pair<int, int> PlaceOf(int index) const {
    const int entry = index / this->Width();
    const int part = index % this->Width();
    return this->Across ? std::pair(part, entry) : std::pair(entry, part);
  }

  QTableWidgetItem *Cell(int index) const {
    const auto [row, column] = this->PlaceOf(index);
    return this->Table->item(row, column);
  }

  QStringList Texts() const {
    QStringList texts;
    for (int index = 0; index < this->Count() * this->Width(); ++index) {
      texts << this->Cell(index)->text();
    }
    return texts;
  }

  std::vector<int> SelectedEntries() const {
    std::set<int> entries;
    for (QTableWidgetItem *cell : this->Table->selectedItems()) {
      entries.insert(this->Across ? cell->column() : cell->row());
    }
    return entries.empty() ? std::vector{this->Count() - 1}
                           : std::vector(entries.begin(), entries.end());
  }

  void Fill(const QStringList &texts) {
    const QSignalBlocker quiet(this->Table);
    const int count = static_cast<int>(texts.size() + this->Width() - 1) / this->Width();
    QStringList numbers;
    for (int entry = 0; entry < count; ++entry) {
      numbers << QString::number(entry + this->First);
    }
    this->Table->setRowCount(this->Across ? this->Width() : count);
    this->Table->setColumnCount(this->Across ? count : this->Width());
    this->Table->setVerticalHeaderLabels(this->Across ? this->Names : numbers);
    this->Table->setHorizontalHeaderLabels(this->Across ? numbers : this->Names);
    for (int index = 0; index < count * this->Width(); ++index) {
      const auto [row, column] = this->PlaceOf(index);
      this->Table->setItem(row, column, new QTableWidgetItem(texts.value(index)));
    }
    this->FitHeight();
    this->Check();
  }

  void FitHeight() {
    const QScrollBar *bar = this->Table->horizontalScrollBar();
    const int lines = 1 + std::min(this->Table->rowCount(), MostVisibleRows);
    this->Table->setFixedHeight(lines * this->Table->verticalHeader()->defaultSectionSize() +
                                2 * this->Table->frameWidth() +
                                (bar->maximum() > 0 ? bar->sizeHint().height() : 0));
  }

  void Add() {
    this->CommitOpenEditor();
    QStringList texts = this->Texts();
    const int end = (this->SelectedEntries().back() + 1) * this->Width();
    for (int index = end; index < end + this->Width(); ++index) {
      texts.insert(index, QString(texts.value(index - this->Width(), "0")));
    }
    this->Fill(texts);
    this->Table->setCurrentItem(this->Cell(end));
    this->Edited();
  }

  void Remove() {
    this->CommitOpenEditor();
    const std::vector<int> removed = this->SelectedEntries();
    QStringList kept;
    for (int index = 0; index < this->Count() * this->Width(); ++index) {
      if (!std::binary_search(removed.begin(), removed.end(), index / this->Width())) {
        kept << this->Cell(index)->text();
      }
    }
    this->Fill(kept);
    this->Table->clearSelection();
    this->Edited();
  }

  // Text from a spreadsheet, one entry a line, replaces the cells from the current one on.
  void Paste() {
    static const QRegularExpression separator("[\t;]");
    const int row = std::max(this->Table->currentRow(), 0);
    const int column = std::max(this->Table->currentColumn(), 0);
    QStringList texts = this->Texts();
    int entry = this->Across ? column : row;
    for (const QString &line : QApplication::clipboard()->text().trimmed().split('\n')) {
      QStringList words = line.split(separator);
      const int first = this->Across ? row : column;
      const int room = this->Width() - first;
      while (words.size() > room) { // the surplus stays in sight, and is refused
        const QString surplus = words.takeLast();
        words.last() += " " + surplus;
      }
      while (texts.size() <= entry * this->Width() + this->Width() - 1) {
        texts << QString();
      }
      for (int part = 0; part < words.size(); ++part) {
        texts[entry * this->Width() + first + part] = words[part].trimmed();
      }
      ++entry;
    }
    this->Fill(texts);
    this->Edited();
  }

  // Apply takes no focus, so a cell may still be open.
  void CommitOpenEditor() {
    QWidget *editor = QApplication::focusWidget();
    if (editor && this->Table->viewport()->isAncestorOf(editor)) {
      this->Table->setFocus();
    }
  }

  // Marks each cell that holds no number, and describes the first.
  QString Check() {
    const QSignalBlocker quiet(this->Table);
    QString fault;
    for (int index = 0; index < this->Count() * this->Width(); ++index) {
      QTableWidgetItem *cell = this->Cell(index);
      const bool sound = NumberIn(cell->text()).has_value();
      cell->setBackground(sound ? QBrush() : QColor(255, 90, 90, 110));
      if (!sound && fault.isEmpty()) {
        fault =
            QString("%1, %2 %3: %4 is \"%5\". Write a plain number, such as 12.5 or 3e8, without a "
                    "unit.")
                .arg(this->Label, this->Item, QString::number(index / this->Width() + this->First),
                     this->Names[index % this->Width()], cell->text());
      }
    }
    this->Message->setText(fault);
    this->Message->setVisible(!fault.isEmpty());
    return fault;
  }

  // A proxy's tables share TypingFault, so each clears only its own.
  void Report(const QString &fault) {
    vtkSMPropertyHelper shared(this->proxy(), "TypingFault");
    if (!fault.isEmpty() || QString(shared.GetAsString()).startsWith(this->Label + ",")) {
      shared.Set(fault.toUtf8().constData());
    }
  }

  void Edited() {
    this->Check();
    Q_EMIT this->changeAvailable();
  }

  QString Label;
  QStringList Names;
  QString Item = "row";
  int First = 1;
  bool Across = false;
  bool Applying = false;
  QTableWidget *Table = new QTableWidget(this);
  QLabel *Message = new QLabel(this);
};

} // namespace

pqPropertyWidget *NewNumberTable(vtkSMProxy *proxy, vtkSMProperty *property, QWidget *parent) {
  return new NumberTable(proxy, property, parent);
}

} // namespace lamella

#include "Panels.h"

#include "NumberTable.h"
#include "Observer.h"
#include "Proxies.h"
#include "pqApplicationCore.h"
#include "pqInterfaceTracker.h"
#include "pqPropertyWidget.h"
#include "pqPropertyWidgetInterface.h"
#include "vtkSMProperty.h"
#include "vtkSMSourceProxy.h"

#include <QComboBox>
#include <QLabel>
#include <QScrollBar>
#include <QTextEdit>
#include <QVBoxLayout>

#include <algorithm>
#include <cstring>

namespace lamella {
namespace {

// A paragraph a line. Indented lines are details, and what precedes a colon is a heading.
QString AsParagraphs(const QString &text, bool headings) {
  constexpr int MostLines = 200;
  constexpr int LongestHeading = 20;
  const QStringList lines = text.trimmed().split('\n');
  QString html;
  for (const QString &line : lines.mid(0, MostLines)) {
    const auto colon = line.indexOf(": ");
    if (line.startsWith(' ')) {
      html += "<div style='margin-left: 10px; font-size: small'>" + line.toHtmlEscaped() + "</div>";
    } else {
      const auto bold = headings && colon <= LongestHeading ? colon + 1 : 0;
      html += QString("<div style='margin-top: %1px'><b>").arg(html.isEmpty() ? 0 : 3) +
              line.left(bold).toHtmlEscaped() + "</b>" + line.mid(bold).toHtmlEscaped() + "</div>";
    }
  }
  return lines.size() > MostLines ? html + "<div>…</div>" : html;
}

// LastError, Notes or Summary, whole and wrapped.
class Report : public pqPropertyWidget {
public:
  Report(vtkSMProxy *proxy, vtkSMProperty *property, QWidget *parent)
      : pqPropertyWidget(proxy, parent) {
    this->setShowLabel(false);
    const QString name = proxy->GetPropertyName(property);
    const char *tint = name == "LastError" ? "230, 40, 40"
                       : name == "Notes"   ? "240, 170, 0"
                                           : "130, 130, 130";
    auto *label = new QLabel(this);
    label->setObjectName("Text");
    label->setTextFormat(Qt::RichText);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setStyleSheet(
        QString("QLabel { background: rgba(%1, 40); border-left: 3px solid rgb(%1); "
                "padding: 3px }")
            .arg(tint));
    label->setMinimumWidth(1); // a long path must not widen the panel
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(label);
    const auto show = [label = QPointer(label), property, name] {
      if (label) {
        const QString text = vtkSMPropertyHelper(property).GetAsString();
        label->setText(AsParagraphs(text, name == "Summary"));
        label->setVisible(!text.isEmpty());
      }
      return !label.isNull();
    };
    show();
    Observer::Add(property, vtkCommand::ModifiedEvent, show);
  }
};

// As tall as its text and one more line, within bounds.
void FitToText(QTextEdit *editor) {
  static constexpr int FewestLines = 3, MostLines = 9;
  editor->setLineWrapMode(QTextEdit::NoWrap);
  editor->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  const auto fit = [editor] {
    const int lines = std::clamp(editor->document()->blockCount() + 1, FewestLines, MostLines);
    editor->setFixedHeight(lines * QFontMetrics(editor->document()->defaultFont()).lineSpacing() +
                           12);
  };
  QObject::connect(editor, &QTextEdit::textChanged, editor, fit);
  fit();
}

class Widgets : public QObject, public pqPropertyWidgetInterface {
public:
  using QObject::QObject;

  // All that moc would write for Q_INTERFACES.
  void *qt_metacast(const char *name) override {
    return std::strcmp(name, qobject_interface_iid<pqPropertyWidgetInterface *>()) == 0
               ? static_cast<pqPropertyWidgetInterface *>(this)
               : QObject::qt_metacast(name);
  }

  pqPropertyWidget *createWidgetForProperty(vtkSMProxy *proxy, vtkSMProperty *property,
                                            QWidget *parent) override {
    const QString kind = property->GetPanelWidget();
    if (kind == "lamella_table") {
      return NewNumberTable(proxy, property, parent);
    }
    return kind == "lamella_report" ? new Report(proxy, property, parent) : nullptr;
  }

  // ParaView calls it for every widget that it has made.
  void createDefaultWidgetDecorators(pqPropertyWidget *widget) override {
    if (!IsLamella(widget->proxy()) && !IsLamella(InputOf(widget->proxy()))) {
      return;
    }
    for (QComboBox *menu : widget->findChildren<QComboBox *>()) {
      menu->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
      menu->setMinimumContentsLength(4);
    }
    for (QTextEdit *editor : widget->findChildren<QTextEdit *>()) {
      if (IsLamella(widget->proxy()) && !editor->inherits("pqOneLinerTextEdit")) {
        FitToText(editor);
      }
    }
  }
};

} // namespace

void AddPanelWidgets() {
  pqInterfaceTracker *tracker = pqApplicationCore::instance()->interfaceTracker();
  tracker->addInterface(new Widgets(tracker));
}

} // namespace lamella

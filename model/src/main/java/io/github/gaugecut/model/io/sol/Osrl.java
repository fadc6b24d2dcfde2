package io.github.gaugecut.model.io.sol;

import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Reads the first solution of an OSrL document: its status, its values, of which zeros may be left
 * out, and its objective. The rest is about the run. It never reads a DTD or an entity.
 */
final class Osrl {
  private static final String SOLUTION = "/osrl/optimization/solution";

  private final XMLStreamReader xml;
  private final Model model;
  private final Values values;
  private Claim.Kind kind = Claim.Kind.UNFINISHED;
  private String status = "";
  private Optional<Rational> objective = Optional.empty();
  private boolean hasSolution;
  private boolean hasPoint;
  private long awaited;

  private Osrl(XMLStreamReader xml, Model model) {
    this.xml = xml;
    this.model = model;
    values = new Values(model);
  }

  static Claim read(String file, String text, Model model) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
      try {
        return new Osrl(xml, model).document();
      } catch (InputException e) {
        throw e.at(file + ":" + Math.max(1, xml.getLocation().getLineNumber()));
      }
    } catch (XMLStreamException e) {
      throw new InputException(
          "%s:%s: malformed XML: %s"
              .formatted(
                  file,
                  e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber()),
                  String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "")),
          e);
    }
  }

  private Claim document() throws XMLStreamException {
    Deque<String> open = new ArrayDeque<>(List.of(""));
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.DTD) {
        throw new InputException("DTDs and entities are not supported");
      }
      if (xml.isStartElement()) {
        Limits.require(open.size(), Limits.DEPTH, "levels of nesting");
        String path = open.element() + "/" + xml.getLocalName();
        open.push(path.equals(SOLUTION) && hasSolution ? "/osrl/later" : path);
        element(open.element());
      }
      if (xml.isEndElement() && open.pop().equals(SOLUTION + "/variables/values") && awaited > 0) {
        throw new InputException(
            "numberOfVar announces " + awaited + " more values than there are");
      }
    }
    if (kind == Claim.Kind.OPTIMAL && !hasPoint) {
      throw new InputException("the solution is called optimal, but has no values");
    }
    return new Claim(
        kind, hasPoint ? Optional.of(values.point(true)) : Optional.empty(), objective, status);
  }

  private void element(String path) throws XMLStreamException {
    switch (path) {
      case "/osrl/optimization" -> {
        if (!attribute("numberOfVariables").isEmpty()) {
          Values.requireCount(integer("numberOfVariables"), model);
        }
      }
      case SOLUTION -> hasSolution = true;
      case SOLUTION + "/status" -> {
        status = attribute("type");
        kind = ClaimReader.kindOf(status);
      }
      case SOLUTION + "/variables/values" -> {
        if (hasPoint) {
          throw new InputException("the solution has a second list of values; keep one");
        }
        hasPoint = true;
        awaited = attribute("numberOfVar").isEmpty() ? 0 : integer("numberOfVar");
      }
      case SOLUTION + "/variables/values/var" -> variable();
      case SOLUTION + "/objectives/values/obj" ->
          objective = Values.objective(xml.getElementText().strip());
      default -> {
        if (!(path + "/").startsWith("/osrl/")
            || path.startsWith(SOLUTION + "/variables/values")
            || path.equals("/osrl/resultData")) {
          throw new InputException(
              "<" + xml.getLocalName() + "> is not read here; expected OSrL 2");
        }
      }
    }
  }

  /** A name is surer than a position, unless the model has none. */
  private void variable() throws XMLStreamException {
    int position = integer("idx");
    String name = attribute("name");
    Rational value = Values.number(xml.getElementText().strip());
    awaited = Math.decrementExact(awaited);
    if (name.isEmpty() || model.origin().unnamed()) {
      values.put(position, value);
    } else {
      values.put(name, value);
    }
  }

  private String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "").strip();
  }

  private int integer(String name) {
    if (!attribute(name).matches("\\d{1,9}")) {
      throw new InputException(
          "<%s> needs a whole number as %s, not %s"
              .formatted(xml.getLocalName(), name, Quoting.text(attribute(name))));
    }
    return Integer.parseInt(attribute(name));
  }
}

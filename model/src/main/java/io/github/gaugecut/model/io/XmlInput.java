package io.github.gaugecut.model.io;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Rational;
import java.io.StringReader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A cursor over the elements of an XML document. It never reads a DTD or an entity. */
final class XmlInput {
  private final String name;
  private final XMLStreamReader xml;

  XmlInput(Source source) {
    name = source.name();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Later JDKs stop at depth 100. Chains of sums are far deeper, and have a limit of their own.
    factory.setProperty("jdk.xml.maxElementDepth", Limits.NODES);
    try {
      xml = factory.createXMLStreamReader(new StringReader(source.text().stripLeading()));
    } catch (XMLStreamException e) {
      throw malformed(e).at(name + ":1");
    }
  }

  String place() {
    return name + ":" + Math.max(1, xml.getLocation().getLineNumber());
  }

  /** Moves to the next start tag and returns true, or to the next end tag and returns false. */
  boolean nextChild() {
    try {
      while (true) {
        int event = xml.next();
        if (event == XMLStreamConstants.DTD) {
          throw new InputException("DTDs and entities are not supported");
        }
        if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
          return event == XMLStreamConstants.START_ELEMENT;
        }
      }
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
  }

  /** Moves to the end of the current element, whatever it holds. */
  void skip() {
    for (int depth = 1; depth > 0; ) {
      depth += nextChild() ? 1 : -1;
    }
  }

  /** Moves to the end of an element that must have no children. */
  void endEmpty() {
    if (nextChild()) {
      throw unsupported();
    }
  }

  String element() {
    return xml.getLocalName();
  }

  /** The text of the current element; moves to its end. */
  String text() {
    try {
      return xml.getElementText().strip();
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
  }

  String attribute(String attribute, String fallback) {
    String value = xml.getAttributeValue(null, attribute);
    return value == null ? fallback : value.strip();
  }

  Rational number(String attribute, String fallback) {
    return Rational.parse(attribute(attribute, fallback));
  }

  /** An integer attribute; with an empty fallback it is required. */
  int integer(String attribute, String fallback) {
    String value = attribute(attribute, fallback);
    try {
      return Integer.parseInt(value);
    } catch (NumberFormatException e) {
      throw new InputException(
          "<" + element() + "> needs an integer " + attribute + ", not '" + value + "'", e);
    }
  }

  InputException unsupported() {
    String feature =
        switch (element()) {
          case "specialOrderedSets" -> " (SOS)";
          case "userFunctions", "userF" -> " (imported functions)";
          case "complements" -> " (complementarity)";
          default -> "";
        };
    return new InputException("<" + element() + ">" + feature + " is not supported");
  }

  private static InputException malformed(XMLStreamException cause) {
    String message = String.valueOf(cause.getMessage()).replaceFirst("(?s).*Message: ", "");
    return new InputException("malformed XML: " + message, cause);
  }
}

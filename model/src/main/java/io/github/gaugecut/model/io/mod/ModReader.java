package io.github.gaugecut.model.io.mod;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.io.Source;
import io.github.gaugecut.model.io.Spelling;
import io.github.gaugecut.model.io.mod.Lexer.Kind;
import io.github.gaugecut.model.io.mod.Lexer.Token;
import io.github.gaugecut.model.io.mod.Problem.Column;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads AMPL, and typed text, which is the same with less ceremony. Statements are parsed and
 * commands obeyed in order, and then the model is written out over the data that stand.
 */
public final class ModReader {
  private static final Set<String> SENSES_IN_FULL =
      Set.of("minimize", "minimise", "maximize", "maximise");
  private static final Pattern SENSE = Pattern.compile("(?i)(min|max)(imi[sz]e)?");
  private static final Set<String> INTEGRALITY = Set.of("integer", "binary");

  private static final Set<String> DATA = Set.of("set", "param", "var");

  /** How the statements {@code set}, {@code param} and {@code var} are read. */
  private enum Mode {
    MODEL,
    DATA,
    /** After a command among the data: as data if they name what is declared. */
    EITHER
  }

  private final Lexer lexer = new Lexer();
  private final Problem problem = new Problem();
  private final Inclusions inclusions = new Inclusions();
  private final Deque<Source> dataFiles;
  private final Symbols symbols;
  private final Commands commands;
  private final ExpressionParser parser;
  private final Declarations declarations;
  private final RowParser rows;
  private final DataReader data;
  private final Script script;
  private final boolean typed;
  private Mode mode = Mode.MODEL;
  private boolean inDataFile;
  private boolean ended;
  private boolean quit;

  private ModReader(Symbols.Strictness strictness, Source... dataFiles) {
    this.dataFiles = new ArrayDeque<>(List.of(dataFiles));
    this.typed = strictness != Symbols.Strictness.ALL;
    this.symbols = new Symbols(lexer, problem, strictness);
    this.commands = new Commands(lexer, symbols);
    this.parser = new ExpressionParser(lexer, symbols);
    this.declarations = new Declarations(lexer, symbols, parser, problem);
    this.rows = new RowParser(lexer, symbols, parser, declarations, problem, typed);
    this.data = new DataReader(lexer, symbols);
    this.script = new Script(lexer, symbols, parser, problem, commands);
  }

  /** Reads a {@code .mod} file. */
  public static Model file(Source source, Source... data) {
    return new ModReader(Symbols.Strictness.ALL, data).model(source);
  }

  /** Reads typed text, whose variables need no declaration. */
  public static Model typed(Source source, Source... data) {
    return new ModReader(Symbols.Strictness.ANY, data).model(source);
  }

  /** Reads what may be either. With a {@code var} statement, it must declare all its variables. */
  public static Model either(Source source, Source... data) {
    return new ModReader(Symbols.Strictness.ALL_OR_NONE, data).model(source);
  }

  private Model model(Source source) {
    try {
      read(source, Mode.MODEL, true);
      readDataFiles();
      Model model =
          Expansion.of(problem, symbols.store, typed, commands.options.relaxes(), source.name());
      symbols.refuseDoubtfulNames(model);
      return model;
    } catch (Mistake mistake) {
      throw mistake.explained();
    } catch (StackOverflowError e) {
      throw new InputException(source.name() + ": too many levels of nesting", e);
    }
  }

  /** They are read before the first command that may need them, or else after the model. */
  private void readDataFiles() {
    if (inDataFile) {
      return;
    }
    Mode outer = mode;
    inDataFile = true;
    while (!dataFiles.isEmpty()) {
      quit = false;
      read(dataFiles.removeFirst(), Mode.DATA, false);
    }
    quit = false; // It ends a data file, but not the model, whose rest AMPL would have read before.
    inDataFile = false;
    mode = outer;
  }

  private void read(Source source, Mode start, boolean outermost) {
    mode = start;
    inclusions.within(source, () -> lexer.within(source, () -> statements(outermost)));
    ended = false;
  }

  private void statements(boolean outermost) {
    if ((outermost || inDataFile) && lexer.peek().kind() == Kind.END) {
      throw lexer.peek().error(outermost ? "the model is empty" : "the data file is empty");
    }
    while (!ended && !quit && lexer.peek().kind() != Kind.END) {
      if (lexer.accept(";")) {
        continue;
      }
      boolean open = symbols.scoped(this::statement);
      if (Math.max(symbols.size(), problem.rows.size()) > Limits.ENTITIES) {
        throw lexer
            .peek()
            .error("too many variables or constraints: the limit is " + Limits.ENTITIES);
      }
      if (open && (lexer.peek().kind() != Kind.END || !outermost || needsLastSemicolon())) {
        lexer.expect(";");
      }
    }
  }

  /** Without it, a file may have been cut off within a number. One piped line is no file. */
  private boolean needsLastSemicolon() {
    return !typed || (symbols.areStrict() && lexer.peek().input().text().strip().contains("\n"));
  }

  /** Reads a statement, and returns whether its semicolon is still to come. */
  private boolean statement() {
    if (seesData()) {
      commands.refuseAfterSolve(lexer.peek());
      data.statement(lexer.next());
      return true;
    }
    Mode before = mode;
    mode = mode == Mode.MODEL ? mode : Mode.EITHER;
    if (seesIfCommand() || commands.seesCommand()) {
      return command(before);
    }
    if (inDataFile) {
      throw lexer
          .peek()
          .error("expected 'set', 'param' or a command: a data file declares nothing");
    }
    declaration();
    return true;
  }

  private boolean seesData() {
    if (mode == Mode.MODEL || !DATA.contains(lexer.peek().text())) {
      return false;
    }
    Token keyword = lexer.next();
    boolean seen = mode == Mode.DATA || lexer.sees(":") || symbols.has(lexer.peek());
    lexer.rewind(keyword);
    return seen;
  }

  /** A constraint may start with {@code if} too, but no command follows its {@code then}. */
  private boolean seesIfCommand() {
    Token start = lexer.peek();
    if (!lexer.accept("if")) {
      return false;
    }
    lexer.skipTo(Set.of("then", ";"));
    boolean seen =
        lexer.accept("then") && (lexer.sees("{") || lexer.sees("if") || commands.seesCommand());
    lexer.rewind(start);
    return seen;
  }

  private boolean command(Mode before) {
    if (Script.WORDS.contains(lexer.peek().text())) {
      readDataFiles();
      script.run();
      return false;
    }
    Token command = lexer.next();
    String word = command.text();
    switch (word) {
      case "set" -> declarations.set();
      case "check" -> check(command);
      case "node", "arc" -> {
        commands.refuseAfterSolve(command);
        if (word.equals("node")) {
          rows.constraint();
        } else {
          declarations.variable();
        }
      }
      case "include", "commands", "model", "data" -> {
        Mode start = word.equals("data") ? Mode.DATA : word.equals("include") ? before : Mode.MODEL;
        if (lexer.seesEnd() && word.matches("model|data")) {
          mode = start;
          return true;
        }
        if (commands.options.movesIncludes()) {
          throw command.error("'option ampl_include' is not supported here; give the file's path");
        }
        Source file = inclusions.find(lexer.fileName(), command);
        symbols.becomeStrict();
        read(file, start, false);
        mode = word.equals("include") || mode == Mode.MODEL ? mode : Mode.EITHER;
        return !word.equals("include");
      }
      default -> {
        if (word.equals("solve")) {
          readDataFiles();
        }
        commands.read(
            command, symbols.size() == 0 && problem.rows.isEmpty() && problem.goals.isEmpty());
        ended = word.equals("end");
        quit = word.matches("quit|exit");
        if ((ended || quit) && !symbols.areStrict() && !inDataFile) {
          refuseMore(command);
        }
      }
    }
    return !ended && !quit;
  }

  /** AMPL reads no further in a file. Nobody types text in order to have it ignored. */
  private void refuseMore(Token end) {
    while (lexer.sees(";")) {
      lexer.next();
    }
    if (lexer.peek().kind() != Kind.END) {
      throw lexer.peek().error("this comes after " + end.quoted() + ", and would be ignored");
    }
  }

  private void check(Token word) {
    if (lexer.seesEnd()) {
      return; // Every check is made when the model is written out.
    }
    Indexing indexing = symbols.withoutVariables("a check", parser.sets::optionalIndexing);
    lexer.accept(":");
    Term condition = symbols.withoutVariables("a check", parser.sets::any);
    problem.checks.add(
        () ->
            indexing.forEach(
                unused -> {
                  if (!Values.truth(condition.value(), word)) {
                    throw new Mistake(word, "this check fails");
                  }
                }));
  }

  private void declaration() {
    Token first = lexer.next();
    String word = first.text();
    // A word is a keyword only where it cannot start an expression or be a label.
    boolean keyword = lexer.peek().kind() == Kind.NAME || lexer.sees(";");
    if (keyword && word.equals("param")) {
      declarations.parameter();
      return;
    }
    commands.refuseAfterSolve(first);
    if (keyword && word.equals("var")) {
      declarations.variable();
    } else if (startsObjective(word)) {
      rows.objective(first);
    } else if (word.equals("s.t.")
        || ((word.equals("subject") || word.equals("subj")) && lexer.accept("to"))) {
      rows.constraint();
    } else if (!typed && keyword && first.kind() == Kind.NAME && !symbols.has(first)) {
      throw first.error(
          "unknown statement "
              + first.quoted()
              + Spelling.hint(
                  word, List.of("var", "param", "set", "minimize", "maximize", "subject")));
    } else {
      lexer.rewind(first);
      if (!typed || !integrality()) {
        rows.constraint();
      }
    }
  }

  /** {@code max(x, y) <= 1} and {@code max: x <= 1} are constraints, since they have a relation. */
  private boolean startsObjective(String word) {
    if (SENSES_IN_FULL.contains(word)) {
      return true;
    }
    if (!typed || !SENSE.matcher(word).matches()) {
      return false;
    }
    if (word.matches("min|max") && !lexer.sees("(") && !lexer.sees(":") && !lexer.sees("{")) {
      return true;
    }
    if (lexer.sees("{")) {
      return false;
    }
    Token start = lexer.peek();
    lexer.skipTo(Set.of(";", "s.t.", "subject", "<=", ">=", "=", "<", ">", "!=", "<>"));
    boolean relation = lexer.seesRelation();
    lexer.rewind(start);
    return !relation;
  }

  /** Reads {@code x, y integer} or {@code binary x, y}, if that is the whole statement. */
  private boolean integrality() {
    Token start = lexer.peek();
    String kind = INTEGRALITY.contains(start.text()) ? lexer.next().text() : "";
    List<Token> names = new ArrayList<>();
    do {
      names.add(lexer.next());
    } while (lexer.accept(","));
    kind = kind.isEmpty() ? lexer.next().text() : kind;
    if (!INTEGRALITY.contains(kind)
        || !lexer.seesEnd()
        || names.stream().anyMatch(name -> name.kind() != Kind.NAME)) {
      lexer.rewind(start);
      return false;
    }
    for (Token name : names) {
      Column column = symbols.variableCalled(name);
      column.integer = true;
      if (kind.equals("binary")) {
        column.makeBinary();
      }
    }
    return true;
  }
}

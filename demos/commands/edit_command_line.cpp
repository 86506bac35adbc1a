#include "commands/edit_command_line.h"

#include "commands/number_options.h"

namespace greville::app {

EditCommandLine::EditCommandLine(CLI::App& program) {
  const auto add_knots = [&](CLI::App& command, const std::string& help) {
    return add_numbers(
               command, "--knots", "A,B,...", help,
               [&](const Numbers& knots) { options_.knots.insert(options_.knots.end(), knots.begin(), knots.end()); })
        ->trigger_on_parse();
  };
  const auto add_within = [&](CLI::App& command) {
    add_number(command, "--within", "D", "How far the shape may move, in model units", options_.within, 0,
               max_coordinate)
        ->required();
  };

  CLI::App& insert = add_command(program, "insert", "Insert knots; the shape stays", insert_command);
  add_knots(insert, "The knots, in any order")->required();
  add_choice_of_splines(insert);

  CLI::App& elevate = add_command(program, "elevate", "Raise the degree; the shape stays", elevate_command);
  add_number(elevate, "--by", "N", "By how many degrees", options_.by, 1, max_degree - 1)->required();
  add_knots(elevate, "Knots to insert in the same pass");
  elevate.add_flag("--uniform", options_.uniform, "Write one spline a span, and repeat no knot");
  add_choice_of_splines(elevate);

  CLI::App& reduce = add_command(program, "reduce", "Lower the degree, within a distance", reduce_command);
  add_number(reduce, "--by", "N", "By how many degrees", options_.by, 1, max_degree - 1)->required();
  add_within(reduce);
  add_choice_of_splines(reduce);

  CLI::App& simplify =
      add_command(program, "simplify", "Remove every knot that can go, within a distance", simplify_command);
  add_within(simplify);
  add_choice_of_splines(simplify);

  add_extend_options(add_command(program, "extend", "Extend a curve through targets", extend_command));

  CLI::App& skin = add_command(program, "skin", "Loft a surface through curves, in their order", skin_command);
  skin.get_option("IN")->expected(1, -1)->allow_extra_args();
  add_number(skin, "--degree", "N", "The degree across the sections [3, or less for under 4]", options_.skin.degree, 1,
             max_degree);
  skin.add_flag("--close", options_.skin.closed, "Return smoothly to the first section");
  skin.add_flag("--align", options_.skin.align, "Turn sections, and move the starts of closed ones, to twist least");
}

bool EditCommandLine::run() const {
  for (const auto& [parser, command] : commands_) {
    if (!parser->parsed()) continue;
    command(options_);
    return true;
  }
  return false;
}

CLI::App& EditCommandLine::add_command(CLI::App& program, const std::string& name, const std::string& help,
                                       Command command) {
  CLI::App& parser = *program.add_subcommand(name, help);
  commands_.emplace_back(&parser, command);
  const auto store = [&](const std::vector<std::string>& names) { options_.files.assign(names.begin(), names.end()); };
  parser.add_option_function<std::vector<std::string>>("IN", store, "Splines, in any format that greville reads")
      ->type_name("")
      ->expected(1)
      ->allow_extra_args(false)
      ->take_all()
      ->required();
  parser
      .add_option_function<std::string>(
          "-o,--output", [&](const std::string& path) { options_.output = path; }, "A .json, or for curves also a .dxf")
      ->type_name("OUT")
      ->required();
  return parser;
}

void EditCommandLine::add_choice_of_splines(CLI::App& command) {
  const auto store = [&](const std::string& name) { options_.direction = name == "u" ? Direction::u : Direction::v; };
  command.add_option_function<std::string>("--direction", store, "The direction on surfaces [both]")
      ->type_name("u|v")
      ->check(CLI::IsMember({"u", "v"}).description(""));
  add_number(command, "--curve", "K", "Change only this curve, counted from 0", options_.curve, 0, 1e9);
  add_number(command, "--surface", "K", "Change only this surface, counted from 0", options_.surface, 0, 1e9);
}

void EditCommandLine::add_extend_options(CLI::App& command) {
  const auto vector_of = [](const Numbers& n) { return glm::dvec3{n[0], n[1], n.size() > 2 ? n[2] : 0}; };
  const auto last_target = [&](std::string_view option) -> Target& {
    if (options_.targets.empty()) throw WrongCall{fmt::format("{} belongs after the --to that it is for", option)};
    return options_.targets.back();
  };
  add_numbers(command, "--to", "X,Y[,Z]", "A target; give as many as needed, in order", [=, this](const Numbers& n) {
    options_.targets.push_back({vector_of(n)});
  })->trigger_on_parse();
  add_numbers(command, "--derivative", "X,Y[,Z]", "At the --to before it: the first, and when repeated the next",
              [=](const Numbers& n) { last_target("--derivative").derivatives.push_back(vector_of(n)); })
      ->trigger_on_parse();
  add_numbers(command, "--weight", "W", "At the --to before it [that of the curve's end]", [=](const Numbers& n) {
    if (n[0] <= 0) throw WrongCall{fmt::format("--weight must be positive, but is {}", n[0])};
    last_target("--weight").weight = n[0];
  })->trigger_on_parse();
  const auto store = [&](const std::string& name) {
    options_.from = name == "start" ? CurveEnd::start : CurveEnd::end;
  };
  command.add_option_function<std::string>("--from", store, "Which end grows [end]")
      ->type_name("start|end")
      ->check(CLI::IsMember({"start", "end"}).description(""));
  command.add_flag("--close", options_.close, "Finish at the curve's other end");
  command.add_flag("--published", options_.published, "Use the recurrence of Lu et al., which may refuse");
  add_number(command, "--curve", "K", "Which curve, counted from 0", options_.curve, 0, 1e9);
}

}  // namespace greville::app

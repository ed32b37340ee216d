using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using Portal.DataTrak.Input;
using Portal.DataTrak.Records;
using Portal.Files.Sheets;
using Portal.Hosting;
using Portal.Validation.Calendar;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Commands;

/// <summary>
/// <c>check</c> and <c>build</c>: a spreadsheet through the screens' own rules and writer, with no database.
/// </summary>
internal static class SheetCommands
{
    public static JsonSerializerOptions JsonLines { get; } =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static Option<HiddenRows?> Hidden { get; } =
        new("--hidden-rows")
        {
            Description = "What to do with rows that a workbook hides, by a filter or by hand",
            HelpName = "skip|include",
        };

    public static Command Check(Terminal terminal)
    {
        var product = CommandLine.ProductArgument();
        var file = new Argument<string>("FILE");
        var json = new Option<bool>("--json") { Description = "Print one object for each problem, one a line" };
        var command = new Command("check", "Validate a spreadsheet") { product, file, json, Hidden };
        command.SetAction(parsed =>
        {
            var asJson = parsed.GetValue(json);
            void Report(SheetProblem problem)
            {
                if (asJson)
                {
                    terminal.Out.WriteLine(ToJson(problem));
                }
                else
                {
                    terminal.Error.WriteLine(problem.ToString());
                }
            }

            var today = Eastern.From(TimeProvider.System.GetUtcNow()).Day();
            var source = new Source(
                parsed.GetRequiredValue(product),
                parsed.GetRequiredValue(file),
                parsed.GetValue(Hidden),
                today
            );
            var (count, errors) = Read(parsed.LoadSetup(), source, Report, _ => { });
            if (!asJson)
            {
                terminal.Out.WriteLine(
                    $"{MessageText.Count(count, "transaction")}, {MessageText.Count(errors, "error")}."
                );
            }

            return errors == 0 ? Exit.Success : Exit.BadInput;
        });
        return command;
    }

    public static Command Build(Terminal terminal)
    {
        var product = CommandLine.ProductArgument();
        var file = new Argument<string>("FILE");
        var sysId = new Option<string>("--sysid") { Description = "DataTrak's five-digit SYSID", Required = true };
        var date = CommandLine.TimeOption("--date", "yyyy-MM-dd", "YYYY-MM-DD", "The submission date");
        var output = new Option<string>("--out") { Description = "The file to write", Required = true };
        sysId.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !HostSettingsValidator.IsSysId(token.Value))
            {
                result.AddError("--sysid must be five digits.");
            }
        });
        var command = new Command("build", "Write a spreadsheet's DataTrak file, as batch 001")
        {
            product,
            file,
            sysId,
            date,
            output,
            Hidden,
        };
        command.SetAction(parsed =>
        {
            var envelope = new Envelope(
                parsed.GetRequiredValue(sysId),
                "",
                ParticipantNumber.Unknown,
                parsed.GetValue(date).Day(),
                1
            );
            var source = new Source(
                parsed.GetRequiredValue(product),
                parsed.GetRequiredValue(file),
                parsed.GetValue(Hidden),
                envelope.Date
            );
            return Build(parsed.LoadSetup(), source, envelope, parsed.GetRequiredValue(output), terminal);
        });
        return command;
    }

    private static string ToJson(SheetProblem problem)
    {
        var severity = problem.Level == Level.Error ? "error" : "warning";
        return JsonSerializer.Serialize(
            new
            {
                row = problem.Row,
                field = problem.Field,
                severity,
                message = problem.Message,
            },
            JsonLines
        );
    }

    private static int Build(Setup setup, Source source, Envelope envelope, string output, Terminal terminal)
    {
        var wire = setup.Settings.DataTrak;
        var encoder = new AcatsEncoder(setup.Layouts);
        var records = 0;
        if (
            Path.GetFullPath(source.Path) == Path.GetFullPath(output)
            || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(output)))
        )
        {
            throw new RefusedException(
                $"--out must name a file, other than the spreadsheet, in a folder that exists: {output}"
            );
        }

        var temporary = $"{output}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var stream = File.Create(temporary))
            using (var writer = new RecordWriter(stream, wire.Characters, wire.LineEnd))
            {
                var (_, errors) = Read(setup, source, terminal.Error.WriteLine, transaction =>
                {
                    if (records == 0)
                    {
                        envelope = envelope with
                        {
                            Originator = wire.Originator ?? transaction.Submitter,
                            Participant = transaction.Submitter,
                            Description = wire.Description,
                        };
                        writer.Write(envelope.Header(setup.Layouts));
                    }

                    records += encoder.Write(transaction, writer);
                });
                if (errors > 0)
                {
                    throw new RefusedException($"{MessageText.Count(errors, "error")}. No file was written.");
                }

                writer.Write(envelope.Trailer(setup.Layouts, records));
            }

            File.Move(temporary, output, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }

        terminal.Out.WriteLine($"Wrote {MessageText.Count(records, "record")} to {output}.");
        return Exit.Success;
    }

    private static (int Transactions, int Errors) Read(
        Setup setup,
        Source source,
        Action<SheetProblem> report,
        Action<Transaction> valid
    )
    {
        var count = 0;
        var errors = 0;
        var offlineValidator = new OfflineValidator(setup.Rulebook, new AcatsEncoder(setup.Layouts));
        using var stream = CommandLine.OpenInput(source.Path);
        try
        {
            var sheet = new TransactionSheet(source.Product, stream, setup.Rulebook) { HiddenRows = source.HiddenRows };
            sheet.HeaderProblems.ToList().ForEach(report);

            // A file holds one firm's records, and its first valid row says whose.
            string? firm = null;
            foreach (var read in sheet.Entries(sheet.Sheet.Rows(), ""))
            {
                var problems = offlineValidator.Check(read.Transaction, firm);
                var entry = read.With([.. problems, .. FollowUpDates.Check(read.Transaction, source.Today)]);
                count++;
                errors += entry.Problems.Count(problem => problem.Level == Level.Error);
                entry.Problems.ForEach(report);
                if (entry.IsValid)
                {
                    firm ??= entry.Transaction.Submitter;
                    valid(entry.Transaction);
                }
            }

            if (count == 0)
            {
                throw new SheetException(sheet.Sheet.Header.Number, "Every row is hidden.");
            }
        }
        catch (SheetException unreadable)
        {
            errors++;
            report(new SheetProblem(unreadable.Row, "", Level.Error, unreadable.Message));
        }

        return (count, errors);
    }

    /// <param name="Today">The day by which a date is in the future.</param>
    private sealed record Source(Product Product, string Path, HiddenRows? HiddenRows, DateOnly Today);
}

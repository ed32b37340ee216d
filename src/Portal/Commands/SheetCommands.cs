using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using Portal.Data.Entry;
using Portal.Data.Sheets;
using Portal.DataTrak.Input;
using Portal.DataTrak.Records;
using Portal.Hosting;
using Portal.Validation.Calendar;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Commands;

/// <summary><c>check</c> and <c>build</c>: a spreadsheet through the screens' own rules and writer, with no database.</summary>
internal static class SheetCommands
{
    public static JsonSerializerOptions JsonLines { get; } = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static Command Check(Terminal terminal)
    {
        var (product, file) = (CommandLine.ProductArgument(), new Argument<string>("FILE"));
        var json = new Option<bool>("--json") { Description = "Print one object for each problem, one a line" };
        var command = new Command("check", "Validate a spreadsheet") { product, file, json };
        command.SetAction(parsed =>
        {
            var asJson = parsed.GetValue(json);
            void Report(SheetProblem problem) => (asJson ? terminal.Out : terminal.Error).WriteLine(asJson
                ? JsonSerializer.Serialize(new { row = problem.Row, field = problem.Field, severity = problem.Level == Level.Error ? "error" : "warning", message = problem.Message }, JsonLines)
                : problem.ToString());

            var (count, errors) = Read(parsed.LoadSetup(), parsed.GetRequiredValue(product), parsed.GetRequiredValue(file), Report, _ => { });
            if (!asJson)
            {
                terminal.Out.WriteLine($"{Words.Count(count, "transaction")}, {Words.Count(errors, "error")}.");
            }

            return errors == 0 ? Exit.Success : Exit.BadInput;
        });
        return command;
    }

    public static Command Build(Terminal terminal)
    {
        var (product, file) = (CommandLine.ProductArgument(), new Argument<string>("FILE"));
        var sysId = new Option<string>("--sysid") { Description = "DataTrak's five-digit SYSID", Required = true };
        var date = CommandLine.TimeOption("--date", "yyyy-MM-dd", "YYYY-MM-DD", "The submission date");
        var output = new Option<string>("--out") { Description = "The file to write", Required = true };
        sysId.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !SettingsCheck.IsSysId(token.Value))
            {
                result.AddError("--sysid must be five digits.");
            }
        });
        var command = new Command("build", "Write a spreadsheet's DataTrak file, as batch 001") { product, file, sysId, date, output };
        command.SetAction(parsed =>
        {
            var envelope = new Envelope(parsed.GetRequiredValue(sysId), "", "", parsed.GetValue(date).Day(), 1);
            return Build(parsed.LoadSetup(), parsed.GetRequiredValue(product), parsed.GetRequiredValue(file), envelope, parsed.GetRequiredValue(output), terminal);
        });
        return command;
    }

    private static int Build(Setup setup, Product product, string input, Envelope envelope, string output, Terminal terminal)
    {
        var (wire, encoder, records) = (setup.Settings.DataTrak, new AcatsEncoder(setup.Layouts), 0);
        if (Path.GetFullPath(input) == Path.GetFullPath(output) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(output))))
        {
            throw new RefusedException($"--out must name a file, other than the spreadsheet, in a folder that exists: {output}");
        }

        var temporary = $"{output}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var stream = File.Create(temporary))
            using (var writer = new RecordWriter(stream, wire.Characters, wire.LineEnd))
            {
                var (_, errors) = Read(setup, product, input, terminal.Error.WriteLine, transaction =>
                {
                    if (records == 0)
                    {
                        envelope = envelope with { Originator = wire.Originator ?? transaction.Submitter, Participant = transaction.Submitter, Description = wire.Description };
                        writer.Write(envelope.Header(setup.Layouts));
                    }

                    records += encoder.Write(transaction, writer);
                });
                if (errors > 0)
                {
                    throw new RefusedException($"{Words.Count(errors, "error")}. No file was written.");
                }

                writer.Write(envelope.Trailer(setup.Layouts, records));
            }

            File.Move(temporary, output, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }

        terminal.Out.WriteLine($"Wrote {Words.Count(records, "record")} to {output}.");
        return Exit.Success;
    }

    private static (int Transactions, int Errors) Read(Setup setup, Product product, string path, Action<SheetProblem> report, Action<Transaction> valid)
    {
        var (count, errors) = (0, 0);
        var check = new EntryCheck(setup.Rulebook, new AcatsEncoder(setup.Layouts));
        using var stream = CommandLine.OpenInput(path);
        try
        {
            var sheet = new TransactionSheet(product, stream, setup.Rulebook);
            sheet.HeaderProblems.ToList().ForEach(report);

            // A file holds one firm's records, and its first valid row says whose.
            string? firm = null;
            foreach (var entry in sheet.Entries(sheet.Sheet.Rows(), "").Select(entry => entry.With(check.Check(entry.Transaction, firm))))
            {
                count++;
                errors += entry.Problems.Count(problem => problem.Level == Level.Error);
                entry.Problems.ForEach(report);
                if (entry.IsValid)
                {
                    firm ??= entry.Transaction.Submitter;
                    valid(entry.Transaction);
                }
            }
        }
        catch (SheetException unreadable)
        {
            errors++;
            report(new SheetProblem(unreadable.Row, "", Level.Error, unreadable.Message));
        }

        return (count, errors);
    }
}

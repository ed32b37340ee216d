using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;
using Portal.Api;
using Portal.Hosting;
using Portal.Ui;

namespace Portal.Tests.Access;

/// <summary>
/// Calls every operation that takes an actor, as every role. One that is not listed here must need at least the right
/// to read.
/// </summary>
public class OperationWalkTests
{
    private static readonly Dictionary<Role[], string> Allowed = new()
    {
        [[Role.Operator, Role.Supervisor]] =
            "Items.* Drafts.* Importer.* ImportWriter.* Submissions.* Uploads.* "
            + "SendPlanner.PlanAsync SendPlanner.ReadAsync "
            + "Sender.SendAsync BatchWriter.Begin "
            + "BatchRecovery.ReturnItemsAsync Prefill.ForAsync Prefill.ForCorrectionAsync "
            + "Prefill.WithoutUnchangedAsync Prefill.ForRepeatAsync Notes.AddAsync WorkAssignments.ToggleAsync "
            + "WorkMarks.* BulkActions.* ProposalAnswers.* ProposalChecks.* BookReader.AccountAsync CasePapers.* "
            + "Reconciliation.ResidualCreditAsync Letters.ComposeAsync Letters.RecordAsync Letters.RecordAnswerAsync "
            + "Letters.WithdrawAnswerAsync Letters.HasAddressAsync Letters.SentAsync Letters.ReadAsync "
            + "CarrierInquiries.* CarrierCorrections.* ArrivalDecisions.* Documents.OpenAsync "
            + "Dismissals.UndoAsync Dismissals.UndoAllAsync",
        [[Role.Operator, Role.Supervisor, Role.Administrator]] = "StoppedJobs.RetryAsync StoppedJobs.DismissAsync",
        [[Role.Supervisor]] =
            "BatchRecovery.* ItemQueries.RevealAsync Transfers.RevealAsync "
            + "SentBatches.DownloadAsync OutputFileProcessor.* "
            + "HeldRecords.* ReceivedFiles.SetAsideAsync ReceivedFiles.DismissAsync "
            + "ReceivedFiles.OpenOriginalAsync WorkAssignments.AssignAsync Timeliness.* CaseExport.*",
        [[Role.Supervisor, Role.Administrator]] =
            "AuditTrail.* BookLoader.* BookRowWriter.* ProposalPreparer.SetAsync "
            + "SignedFormRule.SetAsync Letters.SetTemplateAsync",
        [[Role.Administrator]] =
            "Users.* Tokens.* RuntimeSettings.* Attestations.* Readiness.* RestoredCopy.* "
            + "MasterImport.* EliscaUpdate.* "
            + "MasterQueries.SetAccountPatternAsync WebhookCursors.* "
            + "ServedFirms.* StoppedOutput.* LayoutHistory.*",
    };

    // Parts of operations, which are given an actor that has been checked, and what is only one's own.
    private static readonly string[] Unchecked =
    [
        "Store.*",
        "TransactionValidator.*",
        "Users.FirmsAsync",
        "OwnAccount.*",
        "SignIns.*",
    ];

    [Fact]
    public async Task Each_operation_refuses_the_wrong_role_and_a_firm_that_is_not_the_users()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var operations = OperationsOf(new ServiceCollection().AddOperations(PortalFixture.Load(portal.Folder.Path)));
        var wrong = new List<string>();
        foreach (var method in operations)
        {
            var roles = Allowed.FirstOrDefault(each => Lists(each.Value.Split(' '), method)).Key
                ?? Enum.GetValues<Role>();
            foreach (
                var actor in Enum.GetValues<Role>()
                    .Select(role => Actors.Operator with { Role = role })
                    .Append(Actors.Supervisor with { Firms = ["0122"] })
            )
            {
                var isAllowed = roles.Contains(actor.Role) && actor.Firms.Contains(actor.Firm);
                if (await IsDeniedAsync(portal, method, actor) == isAllowed)
                {
                    wrong.Add(
                        $"{method.DeclaringType.Name}.{method.Name} {(isAllowed ? "refuses" : "admits")} "
                            + $"{actor.Role} of {actor.Firms[0]}"
                    );
                }
            }
        }

        Assert.True(operations.Count > 60, $"Only {operations.Count} operations were found.");
        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    private static bool Lists(string[] names, MethodInfo method) =>
        names.Contains($"{method.DeclaringType.Name}.*")
        || names.Contains($"{method.DeclaringType.Name}.{method.Name}");

    private static object Blank(Type type) =>
        type switch
        {
            _ when type == typeof(string) => "",
            _ when type == typeof(Stream) => new MemoryStream(),
            _ when type == typeof(Product) => Catalog.FullTransfer,
            _ when type == typeof(ResendPlan) => RuntimeHelpers.GetUninitializedObject(type),
            { IsValueType: true } => Activator.CreateInstance(type),
            _ => null,
        };

    // The arguments are blanks, so an operation that gets past its guard may fail in any other way.
    private static async Task<bool> IsDeniedAsync(PortalFixture portal, MethodInfo method, Actor actor)
    {
        var target = typeof(PortalFixture)
            .GetMethod(nameof(PortalFixture.Get))
            .MakeGenericMethod(method.DeclaringType)
            .Invoke(portal, null);
        object[] arguments =
        [
            actor,
            .. method.GetParameters().Skip(1).Select(parameter => Blank(parameter.ParameterType)),
        ];
        return await Xunit.Record.ExceptionAsync(() =>
                method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null) as Task
                ?? Task.CompletedTask
            ) is AccessDeniedException;
    }

    private static List<MethodInfo> OperationsOf(IServiceCollection services)
    {
        var types = services
            .Select(service => service.ServiceType)
            .Where(type => type.Assembly == typeof(Actor).Assembly || type == typeof(Submissions))
            .Distinct();
        var methods = types.SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Instance));
        var takingActor = methods.Where(method =>
            method.GetParameters().FirstOrDefault()?.ParameterType == typeof(Actor)
        );
        return [.. takingActor.Where(method => !Lists(Unchecked, method))];
    }
}

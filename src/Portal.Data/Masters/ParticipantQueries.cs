using Portal.Data.Storage;
using Portal.Validation.Statuses;

namespace Portal.Data.Masters;

internal static class ParticipantQueries
{
    public static Task<HashSet<string>> BankNumbersAsync(this PortalDb db) =>
        db.Participants.Where(row => row.Type == MemberTypes.Bank).Select(row => row.Number).ToHashSetAsync();
}

using Portal.Data.Storage;

namespace Portal.Shell;

internal static class OwnFirms
{
    /// <summary>
    /// The firms that the user may act for. In an outage, which the page reports, only their numbers.
    /// </summary>
    public static async Task<List<Firm>> OfAsync(Actor actor, Users users)
    {
        try
        {
            var all = await users.FirmsAsync(actor);
            return all.FindAll(firm => actor.Firms.Contains(firm.Number));
        }
        catch (Exception fault) when (Outage.Is(fault))
        {
            return [.. actor.Firms.Select(number => new Firm { Number = number, Name = "" })];
        }
    }
}

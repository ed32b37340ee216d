using Microsoft.EntityFrameworkCore;
using Portal.Data.Books;
using Portal.Data.Storage;
using Portal.Sandbox.Masters;
using Portal.Validation.Identifiers;

namespace Portal.Training;

/// <summary>The sandbox's fictitious books, which are also the samples.</summary>
internal sealed class DemoBooks(BookLoader loader, Store store)
{
    public static string NameOf(BookList list) => $"books-{list.ToString().ToLowerInvariant()}.csv";

    public static Stream Open(BookList list) => MasterFiles.Open(NameOf(list));

    /// <summary>A list that the firm's own code lists refuse is left out.</summary>
    public async Task LoadAsync(Actor actor)
    {
        foreach (var list in Enum.GetValues<BookList>())
        {
            await using var content = Open(list);
            await loader.LoadAsync(actor, new BookFile(list, NameOf(list), content) { IsDemo = true });
        }
    }

    /// <summary>The firms that have them. Any other would have to reject every automatic request.</summary>
    public async Task<List<ParticipantNumber>> FirmsAsync()
    {
        var firms = await store.ReadAsync(db =>
            db.BookLoads.Where(load => load.IsDemo && load.List == BookList.Accounts && load.State == LoadState.Current)
                .OrderBy(load => load.Participant)
                .Select(load => load.Participant)
                .ToListAsync()
        );
        return firms.ConvertAll(firm => new ParticipantNumber(firm));
    }
}

using Portal.Data.Storage;

namespace Portal.Data.Access;

/// <summary>The firms and users that Sandbox mode starts with. They have no passwords.</summary>
internal static class DemoUsers
{
    public static IReadOnlyList<(string Name, Role Role, string Firm)> All { get; } =
    [
        ("demo.operator", Role.Operator, "0123"),
        ("demo.supervisor", Role.Supervisor, "0123"),
        ("demo.inquiry", Role.Inquiry, "0123"),
        ("demo.administrator", Role.Administrator, "0123"),
        ("demo.operator.0122", Role.Operator, "0122"),
        ("demo.operator.0124", Role.Operator, "0124"),
    ];

    public static async Task AddAsync(Store store)
    {
        if (!await store.ReadAsync(db => db.Firms.AnyAsync()))
        {
            await AddUnlessThereAsync(store);
        }
    }

    // Another node may have added them meanwhile.
    private static Task AddUnlessThereAsync(Store store) =>
        store.WriteAsync(Actor.System(), WriteLock.Entry, async work =>
        {
            if (await work.Db.Firms.AnyAsync())
            {
                return;
            }

            work.Db.AddRange(
                new Firm { Number = "0122", Name = "Example Securities" },
                new Firm { Number = "0123", Name = "Sample Brokerage" },
                new Firm { Number = "0124", Name = "Specimen Trust Bank" }
            );
            work.Db.AddRange(
                All.Select(demo => new PortalUser
                {
                    UserName = demo.Name,
                    NormalizedUserName = demo.Name.ToUpperInvariant(),
                    Role = demo.Role,
                    Firms = [demo.Firm],
                    IsDemo = true,
                    LockoutEnabled = true,
                })
            );
        });
}

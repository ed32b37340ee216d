using Portal.Bench.Inbox;
using Portal.Data.Ledger;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.Bench.Inquiry;

/// <summary>
/// Fills a ledger by SQL that both engines take. The firm has a thousand transfers every business day, so a larger
/// ledger is a longer history. Transfer 0 is one of today's; the last six days' are open and the rest have ended.
/// </summary>
internal static class SeededLedger
{
    public const int EachDay = 1000;

    private const string Contra = "CAST(1000 + i % 199 AS TEXT)";
    private const string Surname = "'SUR' || CAST(10000 + i * 7919 % 20011 AS TEXT)";
    private const string Forename = "'FORE' || CAST(100 + i % 499 AS TEXT)";
    private const string OwnAccount = "CAST(20000000 + i * 7919 % 9999991 AS TEXT)";
    private const string OtherAccount = "CAST(60000000 + i * 104729 % 9999991 AS TEXT)";
    private const string TaxIdHash = "'ABCDEF0123456789ABCDEF0' || CAST(100000000 + i * 15485863 % 99999989 AS TEXT)";
    private const string IsRejected = "i % 23 = 0";
    private const string IsOpen = "age < 6";

    private static readonly Schedule Schedule = new();

    public static DateOnly Day(int age) => Schedule.AddBusinessDays(PortalFixture.Today, -age);

    public static string ControlNumberOf(int number) =>
        $"{ControlNumber.StartOf(Day(number / EachDay)).Code[..7]}{1_000_000 + (number % EachDay)}";

    /// <summary>The account at the receiver, which no other transfer has.</summary>
    public static string ReceiverAccount(int number) => $"{20_000_000 + (number * 7919L % 9_999_991)}";

    public static string DelivererAccount(int number) => $"{60_000_000 + (number * 104_729L % 9_999_991)}";

    public static async Task FillAsync(PortalFixture portal, int count)
    {
        await using var db = portal.Store.Open();

        var isSqlite = db.Database.IsSqlite();
        db.Database.SetCommandTimeout(TimeSpan.FromMinutes(30));
        await db.Database.OpenConnectionAsync();
        await db.Database.ExecuteSqlRawAsync(
            isSqlite ? "PRAGMA cache_size = -1000000" : "SET maintenance_work_mem = '512MB'"
        );
        await db
            .Database.CreateExecutionStrategy()
            .ExecuteAsync(async () =>
            {
                await using var transaction = await db.Database.BeginTransactionAsync();
                foreach (var statement in await StatementsAsync(db, portal.Get<Encryptor>(), count))
                {
                    await db.Database.ExecuteSqlRawAsync(statement);
                }

                await transaction.CommitAsync();
            });

        // As taking in a large file would leave it, and as PostgreSQL's own vacuum soon would.
        await db.Database.ExecuteSqlRawAsync(
            isSqlite
                ? "PRAGMA analysis_limit = 2000; ANALYZE; PRAGMA cache_size = -2000; PRAGMA wal_checkpoint(TRUNCATE)"
                : "VACUUM ANALYZE"
        );
    }

    private static async Task<List<string>> StatementsAsync(PortalDb db, Encryptor encryptor, int count)
    {
        // Building an index afterwards is much quicker than keeping it up row by row.
        var catalog = db.Database.IsSqlite()
            ? "SELECT sql AS \"Value\" FROM sqlite_master WHERE name LIKE 'IX_%' AND tbl_name IN ('Transfers', "
                + "'Assets', 'Postings', 'SearchWords')"
            : "SELECT indexdef AS \"Value\" FROM pg_indexes WHERE indexname LIKE 'IX_%' AND tablename IN "
                + "('Transfers', 'Assets', 'Postings', 'SearchWords')";
        var indexes = await db.Database.SqlQueryRaw<string>(catalog).ToListAsync();
        var days = Enumerable
            .Range(0, (count / EachDay) + 1)
            .Select(age =>
                $"({age}, '{ControlNumberOf(age * EachDay)[..7]}', '{Day(age):O}', '{Day(age - 5):O}', "
                + $"'{Day(age - 6):O}', {Day(age - 2).ToDateTime(Schedule.LastCycle).Ticks})"
            );
        string Sealed(string record) =>
            string.Format(
                null,
                db.Database.IsSqlite() ? "x'{0}'" : @"'\x{0}'",
                Convert.ToHexString(encryptor.SealRecord(record))
            );
        var records = Customers.Encoder.Encode(Customers.Partial(0));
        return
        [
            .. indexes.Select(index => $"DROP INDEX \"{index.Split('"')[1]}\""),
            "CREATE TEMP TABLE days (age INT PRIMARY KEY, prefix TEXT, opened DATE, instructed DATE, "
                + "settles DATE, due BIGINT)",
            $"INSERT INTO days VALUES {string.Join(", ", days)}",
            $"""
                CREATE TEMP TABLE seeds AS
                WITH RECURSIVE numbers (i) AS
                    (SELECT CAST(0 AS BIGINT) UNION ALL SELECT i + 1 FROM numbers WHERE i < {count
                    - 1})
                SELECT i, prefix || CAST(1000000 + i % {EachDay} AS TEXT) AS control, days.*
                FROM numbers JOIN days ON age = i / {EachDay} ORDER BY control
                """,
            Transfers(db, Sealed(records[0].Text)),
            Assets(db, Sealed(records[1].Text)),
            Postings(db, Sealed(CycleFile.Records(0).First())),
            Insert<SearchWord>(
                db,
                Times(4),
                new()
                {
                    ["Text"] =
                        $"CASE part WHEN 1 THEN {Surname} WHEN 2 THEN {Forename} WHEN 3 THEN "
                        + $"{OwnAccount} ELSE {TaxIdHash} END",
                }
            ),
            .. indexes,
            "DROP TABLE seeds",
            "DROP TABLE days",
        ];
    }

    private static string Transfers(PortalDb db, string record) =>
        Insert<Transfer>(
            db,
            "",
            new()
            {
                ["Type"] = "CASE WHEN i % 101 = 0 THEN 'RCL' WHEN i % 5 = 0 THEN 'PTD' ELSE 'FUL' END",
                ["Receiver"] = $"CASE WHEN i % 2 = 0 THEN '{PortalFixture.Firm}' ELSE {Contra} END",
                ["Deliverer"] = $"CASE WHEN i % 2 = 1 THEN '{PortalFixture.Firm}' ELSE {Contra} END",
                ["Status"] =
                    $"CASE WHEN {IsRejected} THEN '600' WHEN age < 2 THEN '100' WHEN age < 5 THEN '200' "
                    + $"WHEN {IsOpen} THEN '300' ELSE '310' END",
                ["Days"] = "1 + age % 2",
                ["StatusDate"] = "opened",
                ["OpenedOn"] = "opened",
                ["Record"] = record,
                ["CustomerName"] = $"{Forename} || ' ' || {Surname}",
                ["ReceiverAccount"] = OwnAccount,
                ["DelivererAccount"] = OtherAccount,
                ["TaxIdHash"] = TaxIdHash,
                ["RejectCode"] = $"CASE WHEN {IsRejected} THEN '0' || CAST(1 + i % 4 AS TEXT) ELSE '' END",
                ["SettlementDate"] = $"CASE WHEN age >= 5 AND NOT {IsRejected} THEN settles END",
                ["InstructionDate"] = $"CASE WHEN age >= 5 AND NOT {IsRejected} THEN instructed END",
                ["AssetCount"] = "2",
                ["Due"] =
                    $"CASE WHEN NOT {IsRejected} AND (age < 2 AND i % 2 = 1 OR age BETWEEN "
                    + "2 AND 4 AND i % 2 = 0) THEN due END",
            }
        );

    // Every transfer holds one of twenty common securities and one of five thousand rare ones; a few hold an option.
    private static string Assets(PortalDb db, string record) =>
        Insert<Asset>(
            db,
            Times(2),
            new()
            {
                ["Sequence"] = "'00000' || CAST(part AS TEXT)",
                ["Record"] = record,
                ["Security"] =
                    "'US' || CAST(CASE part WHEN 1 THEN 100000000 + i % 20 ELSE 200000000 "
                    + "+ i % 4999 END AS TEXT) || '0'",
                ["Cusip"] = "CAST(CASE part WHEN 1 THEN 100000000 + i % 20 ELSE 200000000 + i % 4999 END AS TEXT)",
                ["Description"] = "'SAMPLE SECURITY'",
                ["OptionCategory"] = "CASE WHEN part = 2 AND i % 53 = 0 THEN '01' ELSE '00' END",
                ["Settling"] =
                    "CASE WHEN part = 1 THEN '05' WHEN i % 53 = 0 THEN '35 OPT' WHEN i % "
                    + "7 = 0 THEN '40 CRED' ELSE '25' END",
                ["InterfaceReject"] =
                    $"CASE WHEN {IsOpen} AND part = 2 AND i % 211 = 0 THEN 'Rejected by "
                    + "the settling interface.' ELSE '' END",
                ["NeedsAttention"] = $"{IsOpen} AND part = 2 AND i % 211 = 0",
            }
        );

    private static string Postings(PortalDb db, string record) =>
        Insert<Posting>(
            db,
            "",
            new()
            {
                ["Date"] = "opened",
                ["Cycle"] = "1 + i % 5",
                ["RecordType"] = "'TI'",
                ["Outcome"] = "CASE WHEN i % 47 = 0 THEN 'Rejected' ELSE 'Accepted' END",
                ["RejectCode"] = $"CASE WHEN {IsRejected} THEN '0' || CAST(1 + i % 4 AS TEXT) ELSE '' END",
                ["Record"] = record,
            }
        );

    private static string Times(int parts) =>
        " CROSS JOIN (SELECT 1 AS "
        + $"part{string.Concat(Enumerable.Range(2, parts - 1).Select(part => $" UNION ALL SELECT {part}"))}) AS parts";

    // The columns come from the model, so a new one is seeded blank instead of breaking the statement.
    private static string Insert<T>(PortalDb db, string join, Dictionary<string, string> values)
    {
        values["Participant"] = $"'{PortalFixture.Firm}'";
        values["ControlNumber"] = "control";
        var table = db.Model.FindEntityType(typeof(T))!;
        var columns = table
            .GetProperties()
            .Where(column => values.ContainsKey(column.Name) || (!column.IsNullable && !column.IsPrimaryKey()))
            .ToList();
        var selected = columns.Select(column => values.GetValueOrDefault(column.Name) ?? Blank(column.ClrType));
        return $"INSERT INTO \"{table.GetTableName()}\" "
            + $"({string.Join(", ", columns.Select(column => $"\"{column.Name}\""))}) SELECT "
            + $"{string.Join(", ", selected)} FROM seeds{join} ORDER BY control";
    }

    private static string Blank(Type type)
    {
        if (type == typeof(bool))
        {
            return "FALSE";
        }

        var isText = type == typeof(string) || type.GetInterface(typeof(ICode<>).Name) is not null;
        return isText ? "''" : "0";
    }
}

using Portal.Ui;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.DataTrak;

/// <summary>Each product's bytes, worked out from the record layouts.</summary>
public class RecordTests
{
    private const string Apple = "US0378331005";
    private const string Fund = "US99999A1025";
    private const string Annuity = "US99999C1080";

    private static readonly (int, string)[] FollowsUp = [(195, "2026005000000120260109")];

    private static readonly (int, string)[] TenApples =
    [
        (81, "EQU 00"),
        (93, Apple),
        (109, "APPLE INC COM"),
        (251, "000000000010,0000"),
        (283, "LUSD00000000002751,00NCN"),
    ];

    private static readonly (int, string)[] Registered =
    [
        (59, Fund),
        (71, "11  4440"),
        (104, "0F-100"),
        (129, "3 1900000014" + "10"),
        (144, "2100011234" + "06000"),
        (163, "SAMPLE REP"),
        (178, "4711"),
        (187, "B01"),
        (226, "SAMPLE BROKERAGE"),
        (261, "1 EXAMPLE STREET"),
    ];

    [Fact]
    public void Fail_reversal() =>
        Assert.Equal(
            [
                Opening("FRV", "0122", "0123", "FIVE", 11, "SN", FollowsUp),
                Asset("FRV", 431, "0122", "0123", 11, [.. TenApples, (87, "50XSET"), (307, "46")]),
            ],
            Of("fail-reversal").Records()
        );

    [Fact]
    public void Mutual_fund_cleanup() =>
        Assert.Equal(
            [
                Opening("MFC", "0122", "0123", "SIX", 12, "IR", FollowsUp),
                Asset(
                    "MFC",
                    550,
                    "0122",
                    "0123",
                    12,
                    (81, "MFNM0000"),
                    (93, Fund),
                    (109, "SAMPLE GROWTH FUND"),
                    (251, "000000000100,1250"),
                    (283, "LUSD00000000001500,25N N"),
                    (469, "NEW-77"),
                    (489, "20260112")
                ),
            ],
            Of("mutual-fund-cleanup").Records()
        );

    [Fact]
    public void Partial_transfer_receiver() =>
        Assert.Equal(
            [
                Opening("PTR", "0123", "9001", "SEVEN", 13, "SN"),
                Asset(
                    "PTR",
                    431,
                    "0123",
                    "9001",
                    13,
                    (81, "EQU 0000"),
                    (93, Apple),
                    (109, "APPLE INC COM"),
                    (249, "P2000000000025,0000"),
                    (283, "LUSD"),
                    (304, "NCN")
                ),
            ],
            Of("partial-transfer-receiver").Records()
        );

    [Fact]
    public void Position_transfer_fund_with_its_registration() =>
        Assert.Equal(
            [
                Opening("PTF", "0123", "9003", "EIGHT", 14, "RI"),
                Asset(
                    "PTF",
                    431,
                    "0123",
                    "9003",
                    14,
                    (81, "MFNM0010"),
                    (93, Fund),
                    (109, "SAMPLE GROWTH FUND"),
                    (249, "F"),
                    (283, "LUSD"),
                    (304, "N N")
                ),
                Record(
                    "FR",
                    759,
                    'A',
                    "",
                    "PTF",
                    "0123",
                    "9003",
                    [(53, "000000"), .. Registered, (143, "0"), (196, "00")]
                ),
            ],
            Of("position-transfer-fund").Records()
        );

    [Fact]
    public void A_deliverers_position_transfer_fund_has_the_fund_section_and_no_registration() =>
        Assert.Equal(
            [356, 550],
            Of(
                    "position-transfer-fund",
                    "Submitter=D|Original Receiver=9003|Original Deliverer=0123|Amount=10|Quantity=1"
                )
                .Records()
                .Select(record => record.Length)
        );

    [Fact]
    public void Residual_credit() =>
        Assert.Equal(
            [
                Opening("RCR", "0122", "0123", "NINE", 15, "SN", FollowsUp),
                Asset(
                    "RCR",
                    431,
                    "0122",
                    "0123",
                    15,
                    (85, "0040CRED"),
                    (109, "LATE DIVIDEND"),
                    (283, "LUSD00000000000012,34NCN77")
                ),
            ],
            Of("residual-credit", "Transfer Reason=77").Records()
        );

    [Fact]
    public void Reclaim() =>
        Assert.Equal(
            [
                Opening("RCL", "0122", "0123", "TEN", 16, "SN", FollowsUp),
                Asset("RCL", 431, "0122", "0123", 16, [.. TenApples, (87, "00"), (307, "63")]),
            ],
            Of("reclaim").Records()
        );

    [Fact]
    public void Adjust_transfer() =>
        Assert.Equal(
            [
                Record(
                    "TI",
                    356,
                    'C',
                    "20260050000002",
                    "FUL",
                    "0123",
                    "0122",
                    (73, "SAMPLE CUSTOMER ELEVEN"),
                    (217, "REF-0017")
                ),
            ],
            Of("adjust-transfer").Records()
        );

    [Fact]
    public void Reject_transfer() =>
        Assert.Equal(
            [
                Record(
                    "TI",
                    356,
                    'R',
                    "20260050000003",
                    "FUL",
                    "0122",
                    "0123",
                    (193, "02"),
                    (217, "REF-0018"),
                    (237, "Title differs")
                ),
            ],
            Of("reject-transfer").Records()
        );

    [Fact]
    public void Accelerate_transfer() =>
        Assert.Equal(
            [Record("TI", 356, 'X', "20260050000004", "FUL", "0123", "0122", (217, "REF-0019"))],
            Of("accelerate-transfer").Records()
        );

    [Fact]
    public void Add_a_fund_an_option_a_foreign_security_and_an_annuity()
    {
        static string Added(int length, params (int, string)[] fields) =>
            Record(
                "AT",
                length,
                'A',
                "20260050000005",
                "FUL",
                "0122",
                "0123",
                [(53, "REF-0020"), (73, "000000"), .. fields]
            );

        Assert.Equal(
            [
                Added(
                    550,
                    (81, "MFNM0010"),
                    (93, Fund),
                    (109, "SAMPLE GROWTH FUND"),
                    (251, "000000000100,1250"),
                    (283, "LUSD00000000001500,25N N"),
                    (432, "F-200"),
                    (452, "0327N"),
                    (461, "05551201"),
                    (497, "0")
                ),
                Added(
                    497,
                    (81, "OPT 0135OPT"),
                    (109, "AAPL JAN 27 152.5 CALL"),
                    (251, "000000000003,0000"),
                    (283, "LUSD00000000000450,00N N"),
                    (432, "SCCAAPL"),
                    (441, "20270115"),
                    (455, "D00152"),
                    (463, "500"),
                    (468, "00123C"),
                    (478, "0042Covered")
                ),
                Added(
                    831,
                    (81, "FEQU0055"),
                    (93, "GB0002634946"),
                    (109, "BAE SYSTEMS PLC"),
                    (251, "000000000050,0000"),
                    (283, "LGBP000000000980,1234N N"),
                    (432, "0263494"),
                    (448, "CREST 00000")
                ),
                Added(
                    1700,
                    (81, "ANNU0060"),
                    (93, Annuity),
                    (109, "SAMPLE VARIABLE ANNUITY"),
                    (251, "000000000001,0000"),
                    (283, "LUSD00000000050000,00N N"),
                    (432, "D0000020"),
                    (452, "N"),
                    (453, "SAMPLE"),
                    (558, "900000020"),
                    (578, "341"),
                    (710, "SAMPLE"),
                    (815, "900000020"),
                    (835, "34"),
                    (964, "2010VA-1"),
                    (998, "0000000005000000"),
                    (1022, "0123")
                ),
            ],
            Of("add-asset").Records()
        );
    }

    [Fact]
    public void Adjust_asset() =>
        Assert.Equal(
            [
                Record(
                    "AT",
                    431,
                    'C',
                    "20260050000006",
                    "FUL",
                    "0122",
                    "0123",
                    [(53, "REF-0021"), (73, "000002"), .. TenApples, (87, "00")]
                ),
            ],
            Of("adjust-asset").Records()
        );

    [Fact]
    public void Delete_asset() =>
        Assert.Equal(
            [
                Record(
                    "AT",
                    431,
                    'D',
                    "20260050000007",
                    "PTD",
                    "0123",
                    "0122",
                    (53, "REF-0022"),
                    (73, "000003"),
                    (85, "00"),
                    (312, "No dealer agreement")
                ),
            ],
            Of("delete-asset").Records()
        );

    [Fact]
    public void Fund_registration_with_two_payables() =>
        Assert.Equal(
            [
                Record(
                    "FR",
                    759 + 372 + 372,
                    'A',
                    "20260050000008",
                    "FUL",
                    "0123",
                    "0122",
                    [
                        (53, "000001"),
                        .. Registered,
                        (143, "1"),
                        (196, "02"),
                        (498, "02012027"),
                        (525, "000000000000250,00100100100100"),
                        (759 + 30, "111"),
                        (759 + 66, "SAMPLE PAYEE ONE"),
                        (1131 + 30, "121"),
                        (1131 + 66, "SAMPLE PAYEE TWO"),
                    ]
                ),
            ],
            Of("fund-registration").Records()
        );

    [Fact]
    public void Insurance_registration() =>
        Assert.Equal(
            [
                Record(
                    "IR",
                    1212,
                    'A',
                    "20260050000009",
                    "FUL",
                    "0123",
                    "0122",
                    (53, "000004" + Annuity + "02VA-1"),
                    (103, "0123N"),
                    (158, "SAMPLE"),
                    (318, "19600304"),
                    (972, "Y"),
                    (1003, "REP-1"),
                    (1023, "0,75000000"),
                    (1063, "REP-2"),
                    (1083, "0,25000000")
                ),
            ],
            Of("insurance-registration").Records()
        );

    [Theory]
    [InlineData("Quantity=999999999999.9999", 251, "999999999999,9999")]
    [InlineData("Quantity=1234567890123.5", 251, "1234567890123,500")]
    [InlineData("Amount=1234567890123.45", 287, "01234567890123,45")]
    [InlineData("Currency Code=EUR|Amount=5", 287, "000000000005,0000")]
    public void Numbers_fill_their_seventeen_bytes(string changes, int start, string bytes) =>
        Assert.Equal(bytes, Of("partial-transfer-deliverer", changes).Records()[1].Substring(start - 1, 17));

    private static string Record(
        string type,
        int length,
        char action,
        string control,
        string transferType,
        string receiver,
        string deliverer,
        params (int, string)[] fields
    ) =>
        Bytes(
            length,
            [
                (1, $"{type}{length:0000}0101{action}"),
                (12, control),
                (26, transferType),
                (33, "0123"),
                (41, receiver),
                (49, deliverer),
                .. fields,
            ]
        );

    private static string Opening(
        string type,
        string receiver,
        string deliverer,
        string name,
        int number,
        string accountType,
        params (int, string)[] fields
    ) =>
        Record(
            "TI",
            356,
            'A',
            "",
            type,
            receiver,
            deliverer,
            [
                (53, $"R00000{number}"),
                (73, $"SAMPLE CUSTOMER {name}"),
                (133, $"9000000{number}"),
                (151, accountType),
                (173, $"D00000{number}"),
                (217, $"REF-00{number}"),
                .. fields,
            ]
        );

    private static string Asset(
        string type,
        int length,
        string receiver,
        string deliverer,
        int number,
        params (int, string)[] fields
    ) => Record("AT", length, 'A', "", type, receiver, deliverer, [(53, $"REF-00{number}"), (73, "000000"), .. fields]);
}

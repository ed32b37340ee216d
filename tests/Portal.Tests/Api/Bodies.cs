using System.Text.Json.Nodes;

namespace Portal.Tests.Api;

/// <summary>Requests as docs/api.md describes them, written out so that a renamed field fails a test.</summary>
internal static class Bodies
{
    public const string TaxId = "900000123";

    public static JsonNode Full(string account = "X1000001", string deliverer = "9001") =>
        JsonNode.Parse(
            $$"""
            {
              "product": "full-transfer",
              "transfer": {
                "deliverer": "{{deliverer}}", "customerName": "SAMPLE CUSTOMER",
                "receiverAccount": "R{{account}}", "delivererAccount": "{{account}}",
                "primaryTaxId": "{{TaxId}}", "accountType": "SN"
              }
            }
            """
        );

    public static JsonNode Partial() =>
        JsonNode.Parse(
            $$"""
            {
              "product": "partial-transfer-deliverer",
              "transfer": {
                "receiver": "0122", "customerName": "SAMPLE CUSTOMER", "receiverAccount": "00451300",
                "delivererAccount": "R0000004", "primaryTaxId": "{{TaxId}}", "accountType": "Single"
              },
              "assets": [
                {
                  "category": "EQU", "cashMarginShort": "C", "isin": "037833100", "quantity": 12.5005,
                  "amount": "2875.1", "description": "SAMPLE STOCK", "comments": null
                },
                {
                  "settling": "35 OPT", "optionCategory": "01", "category": "OPT", "cashMarginShort": "M",
                  "quantity": 3, "amount": 450, "description": "SAMPLE CALL",
                  "option": {
                    "symbol": "XMPL", "expiration": "2027-01-15", "strikeInteger": "152", "strikeDecimal": "500",
                    "buySell": "S", "putCall": "C"
                  }
                }
              ]
            }
            """
        );

    /// <param name="path">Such as <c>assets.1.option.symbol</c>.</param>
    public static JsonNode With(this JsonNode body, string path, string json)
    {
        var steps = path.Split('.');
        steps[..^1]
            .Aggregate(body, (node, step) => node is JsonArray ? node[step[0] - '0'] : node[step] ??= new JsonObject())[
            steps[^1]
        ] = JsonNode.Parse(json);
        return body;
    }

    public static string Values(this JsonNode json, params string[] names) =>
        string.Join('|', names.Select(name => json[name]?.ToString()));
}

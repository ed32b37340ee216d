namespace Portal.Tests.Support;

/// <summary>Users of firm 0123, and supervisors of two other firms.</summary>
internal static class Actors
{
    public static readonly Actor Operator = new("operator", Role.Operator, "0123", ["0123"]);
    public static readonly Actor Colleague = Operator with { Name = "colleague" };
    public static readonly Actor Supervisor = Operator with { Name = "supervisor", Role = Role.Supervisor };
    public static readonly Actor Reader = Operator with { Name = "reader", Role = Role.Inquiry };
    public static readonly Actor Administrator = Operator with { Name = "administrator", Role = Role.Administrator };
    public static readonly Actor Rival = new("rival", Role.Supervisor, "0122", ["0122"]);
    public static readonly Actor Outsider = new("outsider", Role.Supervisor, "0124", ["0124"]);
}

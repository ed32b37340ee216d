<?xml version="1.0" encoding="UTF-8"?>
<TXLife xmlns="http://ACORD.org/Standards/Life/2">
  <TXLifeRequest>
    <TransRefGUID>aaaaaaaa-0000-4000-8000-000000001119</TransRefGUID>
    <TransType tc="1119">Invoice</TransType>
    <TransSubType tc="11901">Initial</TransSubType>
    <TransExeDate>2026-12-14</TransExeDate>
    <TransExeTime>09:30:00-05:00</TransExeTime>
    <OLifE>
      <FinancialStatement>
        <BillingStatement>
          <BillingDetail>
            <PolNumber>VA-100</PolNumber>
            <PaymentAmt>45.00</PaymentAmt>
            <BillingType tc="12">Initial</BillingType>
            <ReferenceNo>INV-1</ReferenceNo>
            <BillingStatus tc="1">Sample status A</BillingStatus>
            <BillingStatusDesc>Approved in full.</BillingStatusDesc>
          </BillingDetail>
          <BillingDetail>
            <PolNumber>VA-100</PolNumber>
            <PaymentAmt>80.25</PaymentAmt>
            <BillingType tc="13">Rebilled</BillingType>
            <ReferenceNo>INV-2</ReferenceNo>
            <BillingStatus tc="2">Sample status B</BillingStatus>
            <BillingStatusDesc>Held for a price check.</BillingStatusDesc>
          </BillingDetail>
        </BillingStatement>
      </FinancialStatement>
    </OLifE>
  </TXLifeRequest>
</TXLife>

<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <sample:Message xmlns:sample="urn:example:wrapper">
      <TXLife xmlns="http://ACORD.org/Standards/Life/2">
        <TXLifeResponse>
          <TransRefGUID>aaaaaaaa-0000-4000-8000-000000000212</TransRefGUID>
          <TransType tc="212">Values</TransType>
          <TransSubType tc="21207">Values inquiry</TransSubType>
          <TransExeDate>2026-12-14</TransExeDate>
          <TransExeTime>09:30:00-05:00</TransExeTime>
          <TransMode tc="2">Original</TransMode>
          <PendingResponseOK tc="0">False</PendingResponseOK>
          <TransResult>
            <ResultCode tc="1">OK</ResultCode>
          </TransResult>
          <OLifE>
            <Holding id="Holding_1">
              <HoldingTypeCode tc="2">Policy</HoldingTypeCode>
              <AsOfDate>2026-12-11</AsOfDate>
              <DistributorClientAcctNum>100-00001</DistributorClientAcctNum>
              <Policy CarrierPartyID="Carrier">
                <PolNumber>VA-100</PolNumber>
                <CarrierCode>SMPL</CarrierCode>
                <CusipNum>99999C108</CusipNum>
                <PolicyStatus tc="1">Active</PolicyStatus>
                <PolicyValue>47405.60</PolicyValue>
                <Annuity>
                  <SurrenderValue>46405.60</SurrenderValue>
                  <SurrenderCharge>1000.00</SurrenderCharge>
                  <DeathBenefitAmt>50000.00</DeathBenefitAmt>
                </Annuity>
              </Policy>
              <Investment>
                <SubAccount>
                  <ProductFullName>SAMPLE GROWTH PORTFOLIO</ProductFullName>
                  <CurrNumberUnits>1200</CurrNumberUnits>
                  <UnitValue>25.50</UnitValue>
                  <TotValue>30600.00</TotValue>
                </SubAccount>
                <SubAccount>
                  <ProductFullName>SAMPLE BOND PORTFOLIO</ProductFullName>
                  <CurrNumberUnits>1500.5</CurrNumberUnits>
                  <UnitValue>11.20</UnitValue>
                  <TotValue>16805.60</TotValue>
                </SubAccount>
              </Investment>
            </Holding>
            <Party id="Owner">
              <GovtID>900000001</GovtID>
              <Person>
                <FirstName>SAMPLE</FirstName>
                <LastName>CUSTOMER</LastName>
                <BirthDate>1950-03-04</BirthDate>
              </Person>
            </Party>
            <Party id="Carrier">
              <FullName>AUTOMATIC LIFE</FullName>
              <Organization>
                <DTCCMemberCode>9004</DTCCMemberCode>
              </Organization>
            </Party>
            <Party id="Broker">
              <FullName>SAMPLE BROKERAGE</FullName>
              <Organization>
                <DTCCMemberCode>0123</DTCCMemberCode>
              </Organization>
            </Party>
            <Relation OriginatingObjectID="Holding_1" RelatedObjectID="Owner">
              <OriginatingObjectType tc="4">Holding</OriginatingObjectType>
              <RelatedObjectType tc="6">Party</RelatedObjectType>
              <RelationRoleCode tc="8">Owner</RelationRoleCode>
            </Relation>
            <Relation OriginatingObjectID="Holding_1" RelatedObjectID="Owner">
              <OriginatingObjectType tc="4">Holding</OriginatingObjectType>
              <RelatedObjectType tc="6">Party</RelatedObjectType>
              <RelationRoleCode tc="35">Annuitant</RelationRoleCode>
            </Relation>
            <Relation OriginatingObjectID="Holding_1" RelatedObjectID="Carrier">
              <OriginatingObjectType tc="4">Holding</OriginatingObjectType>
              <RelatedObjectType tc="6">Party</RelatedObjectType>
              <RelationRoleCode tc="87">Carrier</RelationRoleCode>
            </Relation>
            <Relation OriginatingObjectID="Holding_1" RelatedObjectID="Broker">
              <OriginatingObjectType tc="4">Holding</OriginatingObjectType>
              <RelatedObjectType tc="6">Party</RelatedObjectType>
              <RelationRoleCode tc="83">Broker</RelationRoleCode>
            </Relation>
          </OLifE>
        </TXLifeResponse>
      </TXLife>
    </sample:Message>
  </soap:Body>
</soap:Envelope>
